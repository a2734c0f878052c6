import { GeneratorError } from "../errors.ts";
import { meets, recipeFor, type PasswordOptions, type Recipe } from "../recipe.ts";
import { parseRules, PRINTABLE } from "../rules.ts";
import { clamp, lengthsOf, patternDrawer } from "./draw.ts";
import { matchesPattern } from "./match.ts";
import { parsePattern, type Pattern } from "./parse.ts";

const MAX_LENGTH = 64;
const DRAWS = 16;
/** Bounds the time that a page's pattern can cost. */
const MAX_WORK = 300_000;

/** A pattern's assertions may ask for a rarer symbol than the usual ones, or forbid whole classes. */
const OTHER_ALPHABETS = [/\S/, /[a-z\d]/i, /[a-z\d]/, /\d/].map((kind) =>
  [...PRINTABLE].filter((character) => kind.test(character)),
);

/** The wanted length, then the shorter ones, then the longer, as far as every limit allows. */
function lengthsToTry({ root }: Pattern, wanted: number, options: PasswordOptions): number[] {
  const [own, rules] = [lengthsOf(root), parseRules(options.rules ?? "")];
  const min = Math.max(own.min, rules.minLength, options.minLength ?? 0, 1);
  const max = Math.min(own.max, rules.maxLength, options.maxLength ?? Infinity, MAX_LENGTH);
  const best = clamp(wanted, { min, max });
  const all = [...Array(MAX_LENGTH + 1).keys()].filter((length) => length >= min && length <= max);
  return [...all.filter((length) => length <= best).reverse(), ...all.filter((length) => length > best)];
}

function* candidates(pattern: Pattern, recipe: Recipe, options: PasswordOptions): Generator<string[]> {
  const alphabets = options.rules ? [recipe.alphabet] : [recipe.alphabet, ...OTHER_ALPHABETS];
  const drawers = alphabets.map((alphabet) => patternDrawer(pattern, alphabet));
  for (const length of lengthsToTry(pattern, recipe.length, options)) {
    for (const draw of drawers) {
      yield Array.from({ length: DRAWS }, () => draw(length)).filter((one) => one.length === length);
    }
  }
}

/** A random password that matches a field's `pattern` attribute and meets its other rules. */
export function generateMatching(source: string, options: PasswordOptions = {}): string {
  const [pattern, recipe] = [parsePattern(source), recipeFor(options)];
  const hasEveryClass = (password: string) => meets([...password], recipe);
  for (const drawn of candidates(pattern, recipe, options)) {
    const matching = drawn.filter((password) => matchesPattern(pattern, password));
    // Where no rules name the classes, the usual ones are only a wish.
    const password = matching.find(hasEveryClass) ?? (options.rules ? undefined : matching[0]);
    if (password) return password;
    if (pattern.work > MAX_WORK) break;
  }
  throw new GeneratorError("RulesTooComplex", "No password was found that matches the pattern.", "pattern");
}
