import { dictionary } from "@zxcvbn-ts/language-common";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generatePassword } from "../generator/index.ts";
import { seedRandomness } from "../generator/testing/seeded.ts";
import { isPatternless, isWeak, strengthOf } from "./strength.ts";

test.each([
  "hunter2",
  "P@ssw0rd1",
  "Summer2024!",
  "1q2w3e4r5t6y7u8i9o0p",
  "qwertyuiopasdfghjkl",
  "xK9#mxK9#mxK9#mxK9#m",
  "abcdefghijklmnopqrstuvwxyz",
  "OneTwoThreeFourFive",
  "1nt3rn@t10n@l1234",
  "a".repeat(100_000),
])("weak password %# is found", (password) => {
  expect(isWeak(password)).toBe(true);
});

test.each(["tangerine lighthouse 47 orbits", "xK9#mQ2$vL7p", "合言葉は山と川と海と空です"])(
  "%s is not weak",
  (password) => {
    expect(isWeak(password)).toBe(false);
  },
);

test("nearly all generated passwords are spared the estimator", () => {
  seedRandomness();
  const passwords = Array.from({ length: 500 }, () => generatePassword());
  expect(passwords.filter(isPatternless).length).toBeGreaterThan(490);
});

test("the quick test never passes what the estimator calls weak", () => {
  const word = fc.constantFrom(
    ...dictionary["passwords-common"].filter(({ length }) => length > 8).slice(0, 3000),
  );
  const disguised = fc.oneof(
    word,
    word.map((text) => text.replaceAll("a", "@").replaceAll("o", "0").replaceAll("l", "1").toUpperCase()),
    word.map((text) => [...text].reverse().join("")),
  );
  const ending = fc.oneof(
    disguised,
    fc.string({ maxLength: 8 }),
    fc.constantFrom("1987-04-12", "!@#$%^&*", "ZXCVBNM"),
  );
  fc.assert(
    fc.property(
      disguised,
      ending,
      (start, end) => !isPatternless(start + end) || strengthOf(start + end) >= 3,
    ),
    { numRuns: 1000 },
  );
});
