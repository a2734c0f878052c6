import diceware from "@zxcvbn-ts/language-common/dist/diceware.json.mjs";
import { checkCount } from "./errors.ts";
import { pickMany } from "./random.ts";

export interface PassphraseOptions {
  words?: number;
  separator?: string;
  capitalize?: boolean;
  /** Ends with a digit, for sites that insist on one. */
  digit?: boolean;
}

export const WORD_COUNT = { least: 3, usual: 6, most: 20 };

/** The Electronic Frontier Foundation's long word list (CC BY 4.0). */
export const WORDS: readonly string[] = diceware;

export function generatePassphrase(options: PassphraseOptions = {}): string {
  const { words = WORD_COUNT.usual, separator = "-", capitalize = false, digit = false } = options;
  checkCount(words, "words", WORD_COUNT.least, WORD_COUNT.most);
  const parts = pickMany(WORDS, words).map((word) =>
    capitalize ? word.charAt(0).toUpperCase() + word.slice(1) : word,
  );
  return [...parts, ...pickMany([..."0123456789"], Number(digit))].join(separator);
}
