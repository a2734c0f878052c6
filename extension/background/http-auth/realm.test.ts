import fc from "fast-check";
import { expect, test } from "vitest";
import { realmSpellings } from "./realm.ts";

test.each([
  ["Staff", ["Staff"]],
  ["", [""]],
  ["5 â‚¬", ["5 €", "5 â‚¬", "5 â\x82¬"]],
  ["5 â\x82¬", ["5 €", "5 â‚¬", "5 â\x82¬"]],
  ["Büro", ["Büro"]],
  ["5 \x80", ["5 €", "5 \x80"]],
  ["管理", ["管理"]],
])("%j is spelled %j", (reported, spellings) => {
  expect(realmSpellings(reported)).toEqual(spellings);
});

test("any UTF-8 realm is recovered from either browser's reading", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (realm) => {
      for (const reading of realmSpellings(Buffer.from(realm).toString("latin1")).slice(-2)) {
        expect(realmSpellings(reading)[0]).toBe(realm);
      }
    }),
  );
});
