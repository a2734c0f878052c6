import fc from "fast-check";
import { expect, test } from "vitest";
import { generateMatching } from "./index.ts";
import { matchesPattern } from "./match.ts";
import { parsePattern } from "./parse.ts";

const asBrowser = (source) => new RegExp(`^(?:${source})$`);

test.each([
  ["[A-Za-z0-9]{8,16}", 16],
  [".{8,}", 20],
  [".{24,}", 24],
  ["\\d{6}", 6],
  ["[A-Z]{2}\\d{6}", 8],
  ["[a-zA-Z][\\w-]{7,11}", 12],
  ["(?=.*\\d)(?=.*[a-z])(?=.*[A-Z]).{8,}", 20],
  ["^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[@$!%*?&])[A-Za-z\\d@$!%*?&]{8,12}$", 12],
  ["(?=.*[&^+=]).{12,}", 20],
  ["(?=.{8,14}$)(?=.*\\d).*", 14],
  ["(?!.*[^a-z0-9]).{8,}", 20],
  ["(?!.*(.)\\1)\\S{10,32}", 20],
  ["([a-z]|[A-Z]|\\d){10}|\\d{4}", 10],
  ["([a-zA-Z0-9]+)*", 20],
  ["(\\w{4}-){3}\\w{4}", 19],
])("a password matches %s, at length %i", (source, length) => {
  const passwords = Array.from({ length: 5 }, () => generateMatching(source));
  for (const password of passwords) expect(password).toMatch(asBrowser(source));
  expect(Math.max(...passwords.map((password) => password.length))).toBe(length);
  expect(new Set(passwords).size).toBeGreaterThan(1);
});

test("the field's other limits hold as well", () => {
  const password = generateMatching("[a-z0-9!]+", { rules: "allowed: lower; required: digit", maxLength: 9 });
  expect(password).toMatch(/^(?=.*\d)[a-z\d]{9}$/);
});

test.each([
  ["(.*)*(.*)*(.*)*(?<=\\n)", "RulesTooComplex"],
  ["(?=(.+)+\\n).*", "RulesTooComplex"],
  ["(?!(.+)+\\n).{30,}", "RulesTooComplex"],
  ["((a{1000000}){1000000})+", "RulesTooComplex"],
  ["(){999999999}.*", "RulesTooComplex"],
  [`${"(".repeat(300)}.*${")*".repeat(300)}(?!)`, "RulesTooComplex"],
  ["[", "InvalidRules"],
  ["a".repeat(1001), "InvalidRules"],
])("a hostile pattern is given up: %#", (source, code) => {
  expect(() => generateMatching(source)).toThrow(expect.objectContaining({ code }));
});

test("the matcher agrees with the engine's own", () => {
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b", "[ab]", "\\d", ".", "\\b", "$", "(.)\\1"),
      fc.tuple(tie("part"), tie("part")).map(([a, b]) => a + b),
      fc.tuple(tie("part"), tie("part")).map(([a, b]) => `(?:${a}|${b})`),
      fc.tuple(tie("part"), fc.constantFrom("*", "+", "?", "{2}")).map(([a, count]) => `(?:${a})${count}`),
      fc.tuple(fc.constantFrom("=", "!"), tie("part")).map(([kind, a]) => `(?${kind}${a})`),
    ),
  }));
  const sources = part.filter((source) => source.split("\\1").length <= 2);
  const texts = fc.string({ unit: fc.constantFrom("a", "b", "1", "-"), maxLength: 4 });
  fc.assert(
    fc.property(sources, texts, (source, text) => {
      expect(matchesPattern(parsePattern(source), text)).toBe(asBrowser(source).test(text));
    }),
    { seed: 20, numRuns: 2000 },
  );
});
