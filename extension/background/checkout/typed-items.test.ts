import { expect, test } from "vitest";
import { planItems } from "./typed-items.ts";

const number = "4242424242424242";
const saved = [
  { kind: "card", id: "visa", number: "4242 4242 4242 4242", expiryMonth: 4, expiryYear: 2030 },
  { kind: "identity", id: "home", street: "1 Mill Lane", city: "Leeds", postalCode: "LS1 4AP" },
];

test.each([
  ["a new card", { card: { number: "5555555555554444" } }, [{ kind: "card", text: "Mastercard •••• 4444" }]],
  ["a mistyped number", { card: { number: "5555555555554445" } }, []],
  ["a saved card", { card: { number, expiryMonth: "04", expiryYear: "2030" } }, []],
  ["a saved card with an earlier date", { card: { number, expiryMonth: "12", expiryYear: "2029" } }, []],
  [
    "a renewed card",
    { card: { number, expiryMonth: "1", expiryYear: "2034" } },
    [{ updates: "visa", fields: { expiryYear: 2034 } }],
  ],
  [
    "a saved address, written another way",
    { identity: { street: "1 MILL LANE,", postalCode: "ls14ap" } },
    [],
  ],
  ["a name without an address", { identity: { givenName: "A", email: "a@mail.example" } }, []],
  ["a new address", { identity: { street: "2 Mill Lane", city: "Leeds" } }, [{ text: "2 Mill Lane, Leeds" }]],
])("%s", (_name, typed, expected) => expect(planItems(typed, saved)).toMatchObject(expected));
