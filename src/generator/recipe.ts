import { checkCount, GeneratorError } from "./errors.ts";
import { parseRules, type Rules } from "./rules.ts";

export interface PasswordOptions {
  /** A `passwordrules` string. */
  rules?: string;
  /** The length wanted: 20 unless given, at most 1,024. The limits in `rules` and below win over it. */
  length?: number;
  /** A field's own `minlength` and `maxlength`. */
  minLength?: number;
  maxLength?: number;
}

export interface Quota {
  characters: ReadonlySet<string>;
  count: number;
}

/** Exactly which passwords may be drawn. */
export interface Recipe {
  length: number;
  alphabet: string[];
  quotas: Quota[];
  maxConsecutive: number;
}

export const DEFAULT_LENGTH = 20;
const MAX_LENGTH = 1024;
const MAX_REQUIRED = 64;

/** The classes used where rules name none. Few sites refuse these symbols. */
export const USUAL_CLASSES = { lower: "lower", upper: "upper", digit: "digit", symbol: "[-!@#$%*_?]" };

export const requiring = (classes: readonly string[]): string =>
  classes.map((name) => `required: ${name};`).join(" ");

export const impossible = (cause: string) =>
  new GeneratorError("ImpossibleRules", `No password can meet these rules: ${cause}.`, "rules");

/** Sites trim spaces and re-encode what is not ASCII, so those are used only when there is nothing else. */
function safest(characters: string): string[] {
  const all = [...new Set(characters)];
  const safe = all.filter((character) => character > " " && character <= "~");
  return safe.length > 0 ? safe : all;
}

function chooseLength(rules: Rules, { length, minLength = 0, maxLength }: PasswordOptions): number {
  if (length !== undefined) checkCount(length, "length", 1, MAX_LENGTH);
  if (maxLength !== undefined) checkCount(maxLength, "maxLength", 0);
  checkCount(minLength, "minLength", 0);

  const least = Math.max(rules.minLength, minLength);
  const most = Math.min(rules.maxLength, maxLength ?? Infinity);
  if (most === 0) throw impossible("the maximum length is 0");
  if (least > most) throw impossible("the minimum length is above the maximum");
  if (least > MAX_LENGTH) {
    throw new GeneratorError("InvalidLength", `The minimum length is above ${MAX_LENGTH}.`, "rules");
  }
  return Math.min(most, Math.max(least, length ?? Math.max(DEFAULT_LENGTH, rules.required.length)));
}

/** Sites repeat `required: digit` to ask for two, so where there is room no character counts twice. */
function quotasFor(required: string[][], length: number): Quota[] {
  const distinct = new Map(required.map((set) => [set.toSorted().join(""), new Set(set)]));
  return [...distinct.values()].map((characters) => {
    const within = required.filter((set) => set.every((character) => characters.has(character)));
    return { characters, count: required.length <= length ? within.length : 1 };
  });
}

function usualClasses(length: number): Pick<Rules, "required" | "allowed"> {
  const { required } = parseRules(requiring(Object.values(USUAL_CLASSES)));
  return { required: length >= required.length ? required : [], allowed: required.join("") };
}

export function recipeFor(options: PasswordOptions): Recipe {
  const rules = parseRules(options.rules ?? "");
  if (rules.required.length > MAX_REQUIRED) {
    throw new GeneratorError("RulesTooComplex", `The rules have over ${MAX_REQUIRED} requirements.`, "rules");
  }
  if (rules.maxConsecutive === 0) throw impossible("max-consecutive is 0");
  const length = chooseLength(rules, options);
  const classes = rules.allowed || rules.required.length > 0 ? rules : usualClasses(length);
  const required = classes.required.map(safest);
  return {
    length,
    alphabet: [...new Set([...safest(classes.allowed + classes.required.join("")), ...required.flat()])],
    quotas: quotasFor(required, length),
    maxConsecutive: rules.maxConsecutive,
  };
}

/** The longest stretch in which each code point is `step` above the one before. */
export function longestRun(password: string[], step: number): number {
  let longest = 0;
  let run = 0;
  let previous = NaN;
  for (const character of password) {
    const code = character.codePointAt(0) as number;
    run = code === previous + step ? run + 1 : 1;
    longest = Math.max(longest, run);
    previous = code;
  }
  return longest;
}

export const meets = (password: string[], { quotas, maxConsecutive }: Recipe): boolean =>
  longestRun(password, 0) <= maxConsecutive &&
  quotas.every(({ characters, count }) => password.filter((one) => characters.has(one)).length >= count);
