import { expect, test } from "vitest";
import { COUNTRY_DATA } from "../../../src/address/testing/country-data.ts";
import { planItems } from "./typed-items.ts";

const number = "4242424242424242";
const saved = [
  {
    kind: "card",
    id: "visa",
    number: "4242 4242 4242 4242",
    expiryMonth: 4,
    expiryYear: 2030,
    securityCode: "739",
  },
  {
    kind: "identity",
    id: "home",
    givenName: "Given",
    familyName: "Family",
    street: "1 Mill Lane",
    street2: "Flat 3",
    city: "Leeds",
    postalCode: "LS1 4AP",
  },
];
const plan = (...steps) =>
  planItems(
    steps.map((step) => ({ addresses: [], language: "en", ...step })),
    saved,
    COUNTRY_DATA.phones,
  );

test.each([
  ["a new card", { number: "5555555555554444" }, [{ kind: "card", text: "Mastercard •••• 4444" }]],
  ["a mistyped number", { number: "5555555555554445" }, []],
  ["a saved card", { number, expiryMonth: "04", expiryYear: "2030", securityCode: "739" }, []],
  ["an earlier date", { number, expiryMonth: "12", expiryYear: "2029" }, [{ updates: "visa" }]],
  [
    "a renewed card",
    { number, expiryMonth: "1", expiryYear: "2034" },
    [{ updates: "visa", fields: { expiryYear: "2034" } }],
  ],
  ["a new code", { number, securityCode: "124" }, [{ updates: "visa", fields: { securityCode: "124" } }]],
])("%s", (_name, card, expected) => expect(plan({ card })).toMatchObject(expected));

const HOME = { name: "Given Family", street: "1 Mill Lane", street2: "Flat 3", city: "Leeds" };
const OTHER = { ...HOME, street: "2 Mill Lane", postalCode: "LS1 4AP" };

test.each([
  ["a saved address, written another way", [{ street: "1 MILL LANE,", postalCode: "ls14ap" }], 0],
  ["a saved address, in parts", [{ streetName: "Mill Lane", houseNumber: "1", flat: "3", city: "Leeds" }], 0],
  ["a name without an address", [{ givenName: "A", email: "a@mail.example" }], 0],
  ["another flat in a saved street", [{ ...HOME, street2: "Flat 4" }], 1],
  ["another person at a saved address", [{ ...HOME, name: "Other Family" }], 1],
  ["a shipping and a billing address", [OTHER, { ...OTHER, street: "3 Mill Lane" }], 2],
  ["one address for both", [OTHER, OTHER], 1],
])("%s", (_name, addresses, count) => expect(plan({ addresses })).toHaveLength(count));

test("a country can be chosen though the form asked for none", () => {
  expect(plan({ addresses: [OTHER] })).toMatchObject([{ fields: { country: "" } }]);
});

test("a later step adds an address, or corrects one", () => {
  const texts = (later) => plan({ addresses: [OTHER] }, { addresses: [later] }).map(({ text }) => text);
  expect(texts({ ...OTHER, street: "20 Mill Lane" })).toEqual(["20 Mill Lane, Leeds"]);
  expect(texts({ street: "7 Dock Road", city: "Hull" })).toEqual(["2 Mill Lane, Leeds", "7 Dock Road, Hull"]);
});
