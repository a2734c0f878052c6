import { joined, plain } from "../forms/checkout/text.ts";
import type { IdentityFields } from "../record/kinds/identity.ts";
import { secondLineOf } from "./second-line.ts";
import { splitStreet } from "./street.ts";

/** Also without the difference between "ö" and "oe". */
const folded = (text?: string) => plain(text).replace(/([aou])e/g, "$1");

const isSame = (a?: string, b?: string) => !!folded(a) && folded(a) === folded(b);

/** A street's letters and its numbers, so that "Hauptstr. 4" is "Hauptstraße 4", but 12-3 is not 123. */
function keyOf(line: string): string {
  const text = line.normalize("NFKC").replace(/(?<=\d)(丁目|番地?|号室?|[ーの])/g, "-");
  const letters = folded(text)
    .replace(/\d/g, "")
    .replace(/strasse|straat/g, "str");
  return letters + (text.match(/\d+/g) ?? []).join("-");
}

function streetOf({ street, houseNumber }: IdentityFields): string {
  const parts = splitStreet(street, houseNumber);
  return keyOf(`${parts.streetName} ${parts.houseNumber}`);
}

const isSameStreet = (a: IdentityFields, b: IdentityFields) => !!streetOf(a) && streetOf(a) === streetOf(b);

/** The address as one run, which is the same wherever a Japanese form cut it into fields. */
const runOf = (identity: IdentityFields) =>
  keyOf(
    joined([
      identity.region,
      identity.city,
      identity.district,
      identity.street,
      secondLineOf(identity).street2,
    ]),
  );

const isSamePlace = (typed: IdentityFields, known: IdentityFields) =>
  isSameStreet(typed, known) && (!doorOf(typed) || doorOf(typed) === doorOf(known));

/** Its numbers tell a flat however it is worded: "Flat 3" is "Apt. 3". */
function doorOf(identity: IdentityFields): string {
  const { street2 } = secondLineOf(identity);
  return (
    street2
      .normalize("NFKC")
      .match(/\d+(?: ?\p{L}(?!\p{L}))?/gu)
      ?.map(plain)
      .sort()
      .join(" ") ?? plain(street2)
  );
}

/** Each word of the typed name is in the saved one, however the form split or ordered it. */
function isSamePerson(typed: IdentityFields, saved: IdentityFields): boolean {
  const wordsOf = ({ givenName, middleName, familyName }: IdentityFields) =>
    joined([familyName, givenName, middleName]).split(/\s+/).map(folded).filter(Boolean);
  const [words, known] = [wordsOf(typed), wordsOf(saved)];
  const isKnown = (word: string) => known.some((one) => one === word || one[0] === word);
  return known.length === 0 || words.every(isKnown) || words.join("") === known.join("");
}

/** Whether a typed address is one that is known, to the same person. What the form did not ask for does not count. */
export function isKnownAs(typed: IdentityFields, known: IdentityFields): boolean {
  return (
    (isSamePlace(typed, known) || runOf(typed) === runOf(known)) &&
    (isSame(typed.postalCode, known.postalCode) || isSame(typed.city, known.city)) &&
    isSamePerson(typed, known)
  );
}

/** Whether an address that is sent later is the earlier one with a mistake put right. */
export const corrects = (later: IdentityFields, earlier: IdentityFields): boolean =>
  isSamePerson(later, earlier) &&
  (isSameStreet(later, earlier) || isSame(later.postalCode, earlier.postalCode));
