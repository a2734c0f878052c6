import { LINE_PARTS, STREETS, type Guess } from "./guesses.ts";
import type { Recognized } from "./recognize.ts";

/** A lead below `close` leaves a guess open to its rival, and one below `tie` is none. `weak` is a mere hint's weight. */
const MARGINS = { close: 1.1, tie: 0.5, weak: 1 };
const REACH = 4;

/** What nearly every address has a field for, and what one can do without. */
const ESSENTIAL: Guess[] = [...STREETS, "city", "postalCode"];
const OPTIONAL: Guess[] = ["street2", "flat", "floor", "building", "district", "region"];

/** Sites give these the nearest token that there is, so a label may differ from it and contradict nothing. */
const RELATED: Guess[][] = [
  [...STREETS, "street2", "building", ...LINE_PARTS],
  ["name", "fullName", "givenName", "familyName", "holder", "holderGiven", "holderFamily"],
  ["postalCode", "postalCodeAndCity", "city"],
  ["city", "suburb", "district"],
  ["phone", "dialCode", "areaCode", "prefix"],
  ["expiry", "expiryMonth", "expiryYear", "month", "year"],
];

const areAmong = (group: Guess[], ...guesses: (Guess | undefined)[]) =>
  guesses.every((guess) => !!guess && group.includes(guess));

const isSame = (a: Guess | undefined, b: Guess) => a === b || areAmong(STREETS, a, b);

const isFirm = ({ lead }: Recognized) => lead >= MARGINS.close;

const isTakenIn = (fields: Recognized[], guess: Guess) =>
  fields.some((one) => isFirm(one) && isSame(one.guess, guess));

/** The token says one thing and the label another. A list is safe to try, since it takes only what it offers. */
const isContradicted = ({ guess, rival, declared, lead, field }: Recognized) =>
  guess === declared &&
  lead < MARGINS.tie &&
  field.options.length === 0 &&
  !RELATED.some((group) => areAmong(group, guess, rival));

function settledGuess(own: Recognized, before: Recognized[], after: Recognized[]): Guess | undefined {
  const { field, guess, rival, declared, weight } = own;
  // A form may ask for the email twice, and what is ruled out stays so.
  if (!guess || guess === "email" || guess === "unrelated") return guess;
  if (weight <= MARGINS.weak) {
    const isNextLine = areAmong(STREETS, guess, before.at(-1)?.guess);
    return isTakenIn(before, guess) && !isNextLine ? undefined : guess;
  }
  if (!rival || rival === guess) return guess;

  const others = [...before, ...after];
  const isLacking = ESSENTIAL.includes(rival) && !others.some((other) => isSame(other.guess, rival));
  if (isLacking && OPTIONAL.includes(guess) && field.options.length === 0) return rival;
  if (isFirm(own) || isTakenIn(others, rival)) return guess;
  if (isTakenIn(others, guess) && !field.label && !declared) return rival;
  return isContradicted(own) ? "unrelated" : guess;
}

/**
 * Settles the fields whose texts say little or disagree. A form asks for each thing once, so such a field is for what
 * no other field near it takes. One whose token and label still contradict each other stays empty.
 */
export function settleDoubts(recognized: Recognized[]): Recognized[] {
  const fields = [...recognized];
  for (const [index, own] of fields.entries()) {
    const before = fields.slice(Math.max(0, index - REACH), index);
    const guess = settledGuess(own, before, fields.slice(index + 1, index + 1 + REACH));
    if (guess !== own.guess) fields[index] = { ...own, guess, lead: Infinity };
  }
  return fields;
}
