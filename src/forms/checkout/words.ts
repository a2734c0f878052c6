import { phrase, type Phrase } from "../detect/weigh.ts";
import type { CheckoutIdea } from "./ideas.ts";
import { chinese } from "./languages/chinese.ts";
import { dutch } from "./languages/dutch.ts";
import { english } from "./languages/english.ts";
import { french } from "./languages/french.ts";
import { german } from "./languages/german.ts";
import { italian } from "./languages/italian.ts";
import { japanese } from "./languages/japanese.ts";
import { polish } from "./languages/polish.ts";
import { portuguese } from "./languages/portuguese.ts";
import { russian } from "./languages/russian.ts";
import { spanish } from "./languages/spanish.ts";
import { swedish } from "./languages/swedish.ts";

const LANGUAGES = [
  chinese,
  dutch,
  english,
  french,
  german,
  italian,
  japanese,
  polish,
  portuguese,
  russian,
  spanish,
  swedish,
];

/** A word as it stands in a phrase, without the gaps around it unless it asks for them. */
function sourceOf(word: string): string {
  const [before, after] = [word.startsWith("|"), word.endsWith("|")].map((isEdge) => (isEdge ? "_" : ""));
  return before + phrase(word).slice(1, -1) + after;
}

const patternFor = (words: string[]) => new RegExp(words.map(sourceOf).join("|"));

const patterns = new Map<CheckoutIdea, RegExp>();

export function says(text: Phrase, idea: CheckoutIdea): boolean {
  const pattern = patterns.get(idea) ?? patternFor(LANGUAGES.flatMap((words) => words[idea] ?? []));
  patterns.set(idea, pattern);
  return pattern.test(text);
}
