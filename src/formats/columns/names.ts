import { ABOUT, COLUMN_NAMES, FILLER, type ColumnName } from "./words.ts";

export interface Meaning {
  name: ColumnName;
  /** Lower is surer. */
  doubt: number;
}

const LOOSE = 1000;
/** The doubt of a name that was only found inside a longer one. */
export const PARTIAL = 2 * LOOSE;
const LONGEST_NAME = 80;
const MOST_WORDS = 8;
/** The names worth finding inside a longer one, the most telling first: "Email password" is a password. */
const FOUND_INSIDE: ColumnName[] = [
  "totp",
  "notes",
  "password",
  "address",
  "email",
  "username",
  "title",
  "site",
];
/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{Script=Han}\p{Script=Katakana}\p{Script=Hangul}\p{Script=Thai}]/u;

export const fold = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replaceAll("ı", "i")
    .replaceAll("ς", "σ");

const listed = (words: string) => words.split(",").map(fold);

const KNOWN = new Map(
  Object.entries(COLUMN_NAMES).flatMap(([name, words]) =>
    listed(words).map((word, doubt): [string, Meaning] => [word, { name: name as ColumnName, doubt }]),
  ),
);
const FILLER_WORDS = new Set(listed(FILLER));
const ABOUT_WORDS = new Set(listed(ABOUT));

const wordsOf = (text: string) =>
  text
    .split(/[^\p{L}\p{M}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\p{N})/u)
    .map(fold)
    .filter(Boolean);

/** Every known name that some run of the words spells. */
function namesInside(words: string[]): Set<ColumnName | undefined> {
  const runs = words.flatMap((_, start) =>
    words.slice(start).map((_, length) => words.slice(start, start + length + 1).join("")),
  );
  const whole = words.join("");
  // "Bankpasswort" and "网站密码" are one word each.
  const compounds = [...KNOWN.keys()].filter((key) =>
    UNSPACED.test(key) ? whole.includes(key) : key.length >= 8 && whole.endsWith(key),
  );
  return new Set([...runs, ...compounds].map((run) => KNOWN.get(run)?.name));
}

export const exactMeaningOf = (header: string): Meaning | undefined =>
  header.length > LONGEST_NAME ? undefined : KNOWN.get(fold(header));

/** What a column's name says that it holds. */
export function meaningOf(header: string): Meaning | undefined {
  const exact = exactMeaningOf(header);
  if (exact || header.length > LONGEST_NAME) return exact;

  const words = wordsOf(header);
  const unbracketed = wordsOf(header.normalize("NFKC").replace(/\(.*?\)|\[.*?\]/g, " "));
  const telling = unbracketed.filter((word) => !FILLER_WORDS.has(word) && !/^\d+$/.test(word));
  const isAbout = (word: string) => ABOUT_WORDS.has(word);
  const plain = KNOWN.get(telling.join(""));
  const number = Number(words.at(-1)) || 0;
  if (plain && words.filter(isAbout).length === telling.filter(isAbout).length)
    return { name: plain.name, doubt: LOOSE + number };
  if (words.length > MOST_WORDS || words.some(isAbout)) return undefined;

  const inside = namesInside(words);
  const name = FOUND_INSIDE.find((candidate) => inside.has(candidate));
  return name && { name, doubt: PARTIAL };
}
