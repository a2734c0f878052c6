import { ZxcvbnFactory } from "@zxcvbn-ts/core";
import * as common from "@zxcvbn-ts/language-common";
import * as english from "@zxcvbn-ts/language-en";
import { patternlessTest } from "./patternless.ts";

/** zxcvbn's scale: under 10³, 10⁶, 10⁸ and 10¹⁰ guesses, and more. */
export type Strength = 0 | 1 | 2 | 3 | 4;

/** The estimator's time grows steeply with length, and what follows a strong beginning changes nothing. */
const JUDGED_LENGTH = 40;
/** The short lists are of numbers, days, colours and the like. */
const LONGEST_SERIES = 100;

const dictionary = { ...common.dictionary, ...english.dictionary };
const estimator = new ZxcvbnFactory({
  dictionary,
  graphs: common.adjacencyGraphs,
  maxLength: JUDGED_LENGTH,
  l33tMaxSubstitutions: 16,
});
let patternless: ReturnType<typeof patternlessTest> | undefined;

export const strengthOf = (password: string): Strength => estimator.check(password).score;

export function isPatternless(password: string): boolean {
  const lists = Object.values<string[]>(dictionary);
  patternless ??= patternlessTest(
    lists.flat(),
    lists.filter(({ length }) => length <= LONGEST_SERIES),
    Object.values(common.adjacencyGraphs),
  );
  return patternless(password.slice(0, JUDGED_LENGTH));
}

export const isWeak = (password: string): boolean => !isPatternless(password) && strengthOf(password) < 3;
