import { phrase } from "../detect/weigh.ts";
import type { CheckoutIdea } from "./ideas.ts";
import { LANGUAGES } from "./languages/index.ts";

/** Arabic is written with or without its marks, and with either form of its last letter. */
const withoutArabicMarks = (text: string) => text.replace(/[\u064b-\u065f]/g, "").replaceAll("ى", "ي");

/** Punctuation that lists things is kept as a word, so that "Street, number" is not read as "Street number". */
const fold = (text: string): string => withoutArabicMarks(phrase(text.replace(/[,/+&]/g, " and ")));

/** A word as it stands in a folded text: without the gaps around it, unless it asks for them. */
function spellingOf(word: string): string {
  if (word.startsWith("=")) return `^${fold(word)}$`;
  const [before, after] = [word.startsWith("|"), word.endsWith("|")].map((isEdge) => (isEdge ? "_" : ""));
  return before + fold(word).slice(1, -1) + after;
}

type Entry = [spelling: string, ideas: CheckoutIdea[]];

/** The words by their first two characters, the longest first. */
function buildIndex(): Map<string, Entry[]> {
  const ideasOf = new Map<string, CheckoutIdea[]>();
  for (const [idea, words] of LANGUAGES.flatMap((language) => Object.entries(language))) {
    for (const spelling of words.map(spellingOf))
      ideasOf.set(spelling, [...(ideasOf.get(spelling) ?? []), idea as CheckoutIdea]);
  }
  const index = new Map<string, Entry[]>();
  for (const entry of [...ideasOf].sort(([a], [b]) => b.length - a.length)) {
    const start = entry[0].slice(0, 2);
    index.set(start, [...(index.get(start) ?? []), entry]);
  }
  return index;
}

const lettersIn = ([spelling]: Entry) => spelling.replace(/^_|_$/g, "").length;

let index: Map<string, Entry[]> | undefined;

/** The longest word that starts at a place in a folded text. */
function wordAt(text: string, at: number): Entry | undefined {
  index ??= buildIndex();
  const candidates = index.get(text.slice(at, at + 2)) ?? [];
  const found = candidates.find(([spelling]) => text.startsWith(spelling, at));
  return found ?? index.get(text.charAt(at))?.[0];
}

/** What a text mentions, in its order. */
export function ideasIn(text: string): CheckoutIdea[] {
  if (!text.trim()) return [];
  const folded = `^${fold(text)}$`;
  const ideas: CheckoutIdea[] = [];
  for (let at = 0; at < folded.length;) {
    const [here, next] = [wordAt(folded, at), folded[at] === "_" ? wordAt(folded, at + 1) : undefined];
    // A word that takes in the gap before it starts at the same letter as one that does not.
    const isOutdone = !!here && !!next && lettersIn(next) > lettersIn(here);
    const [spelling = "", meanings = []] = (isOutdone ? undefined : here) ?? [];
    ideas.push(...meanings);
    at += Math.max(1, spelling.replace(/_$/, "").length);
  }
  return ideas;
}
