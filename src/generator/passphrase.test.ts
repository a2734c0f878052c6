import { beforeEach, expect, test } from "vitest";
import { generatePassphrase, WORDS } from "./passphrase.ts";
import { seedRandomness, unevenness } from "./testing/seeded.ts";

beforeEach(seedRandomness);

test("the list has 7,776 different words", () => {
  expect([WORDS.length, new Set(WORDS).size]).toEqual([7776, 7776]);
});

test.each([
  [{}, /^[a-z]+(?:-[a-z]+){5}$/],
  [{ words: 3, separator: " ", capitalize: true, digit: true }, /^(?:[A-Z][a-z]+ ){3}\d$/],
])("%j", (options, shape) => {
  expect(generatePassphrase(options)).toMatch(shape);
});

test.each([2, 21, 4.5])("%d words are refused", (words) => {
  expect(() => generatePassphrase({ words })).toThrow("from 3 to 20");
});

test("every word is equally likely", () => {
  const drawn = Array.from({ length: 4000 }, () => generatePassphrase({ words: 20 }).split("-")).flat();
  expect(unevenness(drawn, WORDS)).toBeLessThan(3.5);
});
