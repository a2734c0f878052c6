import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { countingDrawer } from "./counting.ts";
import { generatePassword } from "./index.ts";
import { pickMany } from "./random.ts";
import { recipeFor } from "./recipe.ts";
import { brokenRule } from "./testing/checker.ts";
import { seedRandomness, unevenness } from "./testing/seeded.ts";

beforeEach(seedRandomness);

const many = (count, make) => Array.from({ length: count }, () => make());
const allStrings = (alphabet, length) =>
  length === 0
    ? [""]
    : allStrings(alphabet, length - 1).flatMap((start) => [...alphabet].map((end) => start + end));
const eachRequired = (characters) => [...characters].map((one) => `required: [${one}];`).join(" ");

describe("rules", () => {
  test.each([
    [{}, /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[-!@#$%*_?])[-\w!@#$%*?]{20}$/],
    [{ length: 1 }, /^\S$/],
    [{ length: 1024 }, /^\S{1024}$/],
    [{ minLength: 30 }, /^\S{30}$/],
    [{ maxLength: 8, rules: "maxlength: 12" }, /^\S{8}$/],
    [{ length: 40, rules: "maxlength: 12" }, /^\S{12}$/],
    [{ length: 4, rules: "minlength: 9; minlength: 6" }, /^\S{9}$/],
    [{ rules: "maxlength: 99999999999999999999" }, /^\S{20}$/],
    [{ rules: " ;REQUIRED : Digit ;; MaxLength:6" }, /^\d{6}$/],
    [{ rules: "colour: [;]; allowed: digit" }, /^\d{20}$/],
    [{ rules: "allowed: [-;,:[]]" }, /^[-;,:[\]]{20}$/],
    [{ rules: "allowed: [a-c]" }, /^[ac]{20}$/],
    [{ rules: "allowed: [ aä]" }, /^a{20}$/],
    [{ rules: "required: [§]; allowed: digit" }, /^(?=.*§)[§\d]{20}$/],
    [{ rules: "allowed: unicode" }, /^[!-~]{20}$/],
    [{ rules: "required: []; allowed: lower" }, /^[a-z]{20}$/],
    [{ rules: "required: digit; required: digit; allowed: lower", length: 2 }, /^\d\d$/],
    [{ rules: "required: upper, digit; required: lower, digit", length: 1 }, /^\d$/],
    [{ rules: "allowed: [ab]; max-consecutive: 1", length: 40 }, /^(?:(?:ab){20}|(?:ba){20})$/],
    [{ rules: "allowed: digit; max-consecutive: 2" }, /^(?!.*(?:(.)\1\1|012|123|456|321|987))\d{20}$/],
  ])("%j", (options, shape) => {
    for (const password of many(10, () => generatePassword(options))) expect(password).toMatch(shape);
  });

  test("rules that chance would never meet are met", () => {
    const rules = `${eachRequired("abcdefgh")} allowed: ascii-printable; maxlength: 8`;
    expect([...generatePassword({ rules })].sort().join("")).toBe("abcdefgh");
  });

  test.each([
    [{ rules: "minlength: 9; maxlength: 8" }, "ImpossibleRules", "minimum length is above"],
    [{ rules: "minlength: 9", maxLength: 8 }, "ImpossibleRules", "minimum length is above"],
    [{ rules: "maxlength: 0" }, "ImpossibleRules", "is 0"],
    [{ rules: "max-consecutive: 0" }, "ImpossibleRules", "is 0"],
    [{ rules: "allowed: [a]; max-consecutive: 2; minlength: 3" }, "ImpossibleRules", "do not fit"],
    [{ rules: `${eachRequired("abc")} maxlength: 2` }, "ImpossibleRules", "do not fit"],
    [{ rules: "minlength: 1000000000" }, "InvalidLength", "above 1024"],
    [{ rules: "minlength: eight" }, "InvalidRules", "whole number"],
    [{ rules: "minlength: -1" }, "InvalidRules", "whole number"],
    [{ rules: "required: emoji" }, "InvalidRules", "unknown name"],
    [{ rules: "required: upper lower" }, "InvalidRules", "commas"],
    [{ rules: "required: [abc" }, "InvalidRules", "closed"],
    [{ rules: `required: ${"[]]".repeat(1000)}[` }, "InvalidRules", "closed"],
    [{ rules: "eight letters" }, "InvalidRules", "name: value"],
    [{ rules: " ".repeat(4097) }, "InvalidRules", "4096"],
    [{ rules: 8 }, "InvalidRules", "text"],
    [{ rules: "required: digit;".repeat(65) }, "RulesTooComplex", "64"],
    [{ rules: eachRequired("abcdefghijklmnopqrstuvwxyz") }, "RulesTooComplex", "narrow"],
    ...[0, -1, 1.5, NaN, 1025, "8"].map((length) => [{ length }, "InvalidLength", "from 1 to 1024"]),
  ])("refusal %# names its cause", (options, code, cause) => {
    expect(() => generatePassword(options)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(cause) }),
    );
  });

  test("arbitrary rules are met", () => {
    const name = fc.constantFrom("upper", "lower", "digit", "special", "[-_]", "[;,]]", "[xy7]");
    const classes = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => names.join(", "));
    const limits = [fc.integer({ min: 5, max: 24 }), fc.integer({ min: 1, max: 4 })];
    fc.assert(
      fc.property(fc.array(classes, { maxLength: 5 }), classes, ...limits, (required, allowed, most, run) => {
        const lists = [...required.map((list) => `required: ${list}`), `allowed: ${allowed}`];
        const rules = [...lists, `maxlength: ${most}`, `max-consecutive: ${run}`].join("; ");
        expect(brokenRule(generatePassword({ rules }), rules)).toBeUndefined();
      }),
    );
  });

  test.each([
    ["abc", "minlength: 4"],
    ["abc", "maxlength: 2"],
    ["abbb", "max-consecutive: 2"],
    ["abc", "required: digit"],
    ["1", "required: digit; required: digit"],
    ["ab;", "allowed: lower, [,]"],
  ])("the independent checker refuses %j under %j", (password, rules) => {
    expect(brokenRule(password, rules)).toBeDefined();
  });
});

describe("no bias", () => {
  test("words that would favour the first items are thrown away", () => {
    const words = [2 ** 32 - 1, 2 ** 32 - 2];
    vi.stubGlobal("crypto", { getRandomValues: (array) => array.fill(words.shift()) });
    expect(pickMany(["a", "b", "c"], 1)).toEqual(["c"]);
  });

  describe.each([
    "required: [a]; required: [ceg]; allowed: [x]",
    "required: [ac]; required: [ac]; required: [eg]; max-consecutive: 1",
    "required: [ac]; required: [ce]; allowed: [x]; max-consecutive: 2",
  ])("every password valid under %j is equally likely", (rules) => {
    const valid = allStrings("acegx", 4).filter((password) => !brokenRule(password, rules));

    test("by chance", () => {
      const drawn = many(valid.length * 20, () => generatePassword({ rules, length: 4 }));
      expect(unevenness(drawn, valid)).toBeLessThan(3.5);
    });

    test("by counting", () => {
      const draw = countingDrawer(recipeFor({ rules, length: 4 }));
      const drawn = many(valid.length * 20, () => draw().join(""));
      expect(unevenness(drawn, valid)).toBeLessThan(3.5);
    });
  });

  test("the measure notices a generator that places the required character itself", () => {
    const valid = allStrings("ax", 4).filter((password) => password.includes("a"));
    const patched = () =>
      pickMany([..."ax"], 4)
        .with(pickMany([0, 1, 2, 3], 1)[0], "a")
        .join("");
    expect(unevenness(many(valid.length * 20, patched), valid)).toBeGreaterThan(3.5);
  });
});
