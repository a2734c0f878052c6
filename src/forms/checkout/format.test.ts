import { expect, test } from "vitest";
import { readEntries } from "./read.ts";
import { filled, formOf } from "./testing/forms.ts";

const CARD = { number: "4242424242424242", expiryMonth: "4", expiryYear: "2031" };

const read = (fields, texts) =>
  readEntries(formOf(fields).map((known, index) => ({ ...known, text: texts[index] })));

test.each([
  ["MM / AA", "04 / 31"],
  ["MM/JJJJ", "04/2031"],
  ["ММ.ГГ", "04.31"],
  ["KK/VV", "04/31"],
  ["AA/YY", "04/31"],
  ["ÉÉ/HH", "31/04"],
  ["YYYY-MM", "2031-04"],
  ["MMRR", "0431"],
  ["12/2028", "04/2031"],
])("an expiry date is written and read as %s", (placeholder, text) => {
  const fields = ["Card number", { placeholder }];
  expect(filled(fields, CARD)[1]).toBe(text);
  expect(read(fields, ["", text])).toEqual({ expiryMonth: "04", expiryYear: "2031" });
});

const monthsIn = (language) =>
  Array.from({ length: 12 }, (_, month) => new Date(2000, month).toLocaleString(language, { month: "long" }));

test.each([
  ["names as values", { options: monthsIn("en") }, "April"],
  ["values from 0", { options: monthsIn("en").map((text, index) => [text, String(index)]) }, "3"],
  [
    "numbers, with values from 0",
    { options: monthsIn("en").map((_, index) => [`${index + 1}`, `${index}`]) },
    "3",
  ],
  ["a language that the page does not declare", { options: ["", ...monthsIn("fi")] }, "huhtikuu"],
  [
    "values that look like years",
    { options: monthsIn("en").map((text, index) => [text, `option${20 + index}`]) },
    "option23",
  ],
  ["the months that are left", { options: monthsIn("fr").slice(2), language: "fr-FR" }, "avril"],
])("a month list with %s", (_name, list, value) => {
  const fields = ["Card number", { label: "Month", ...list }];
  expect(filled(fields, CARD)[1]).toBe(value);
  expect(read(fields, ["", value])).toEqual({ expiryMonth: "4" });
});

test("a value that does not fit is left out, not cut", () => {
  expect(filled([{ label: "City", maxLength: 4 }], { city: "Leeds" })).toEqual([""]);
  expect(filled([{ label: "ZIP", maxLength: 5 }], { postalCode: "97201-1234" })).toEqual(["97201"]);
});

test("a second field for a card's number stays empty", () => {
  expect(filled(["Card number", "Card number", "CVC"], CARD)).toEqual([CARD.number, "", ""]);
});

test("a country is read from a list as its code, and a prompt as nothing", () => {
  const list = {
    label: "Land",
    language: "de",
    options: [
      ["Bitte wählen…", "0"],
      ["Frankreich", "17"],
    ],
  };
  expect(read([list], ["17"])).toEqual({ country: "FR" });
  expect(read([list], ["0"])).toEqual({});
});
