import type { Idea } from "../signals/ideas.ts";
import type { Signals } from "../signals/weights.ts";
import { wordsFor } from "../signals/words.ts";

/** Text in the form that words are looked for in: lower case, no accents, `_` around every word. */
export type Phrase = string & { readonly folded: true };

/** What was seen of one field or form. */
export interface Evidence<Source extends string, Fact extends string> {
  element: Element;
  is: Record<Fact, boolean>;
  words: Record<Source, Phrase | undefined>;
}

/** Told of every signal that counts towards a verdict. */
export type Listener = (element: Element, question: object, signal: string, weight: number) => void;

const fold = (text: string) =>
  text
    .toLowerCase()
    .replaceAll("ı", "i")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "");

export function phrase(...texts: (string | null | undefined)[]): Phrase {
  const text = texts.map((part) => part?.slice(0, 600)).join(" ");
  const spaced = ` ${text} `.replace(/([a-z])([A-Z\d])/g, "$1 $2");
  return fold(spaced).replace(/[\s!-/:-@[-`{-¿\u2000-\u206f]+/g, "_") as Phrase;
}

const patterns = new Map<Idea, RegExp>();

function patternOf(idea: Idea): RegExp {
  const known = patterns.get(idea);
  if (known) return known;
  const words = wordsFor(idea).map((word) => fold(word).replace(/[ |]/g, "_"));
  const pattern = new RegExp([...new Set(words)].join("|"));
  patterns.set(idea, pattern);
  return pattern;
}

export function mentions(text: Phrase | undefined, ...ideas: Idea[]): boolean {
  return !!text?.[1] && ideas.some((idea) => patternOf(idea).test(text));
}

/** Adds up the signals that the evidence shows. */
export function weigh<Source extends string, Fact extends string>(
  signals: Signals<Source, Fact>,
  evidence: Evidence<Source, Fact>,
  listener?: Listener,
): number {
  let total = 0;
  const count = (signal: string, weight = 0) => {
    total += weight;
    listener?.(evidence.element, signals, signal, weight);
  };
  count("bias", signals.bias);
  for (const fact in signals.is) if (evidence.is[fact]) count(fact, signals.is[fact]);
  for (const place in signals.words) {
    const weights: Partial<Record<string, number>> = signals.words[place] ?? {};
    for (const idea in weights) {
      if (mentions(evidence.words[place], idea as Idea)) count(`${place}: ${idea}`, weights[idea]);
    }
  }
  return total;
}
