import { joined, plain } from "../forms/checkout/text.ts";
import type { IdentityFields } from "../record/kinds/identity.ts";
import { secondLineOf } from "./second-line.ts";
import { splitStreet } from "./street.ts";

const isSame = (a?: string, b?: string) => !!plain(a) && plain(a) === plain(b);

function streetOf({ street, houseNumber }: IdentityFields): string {
  const parts = splitStreet(street, houseNumber);
  return parts.streetName + parts.houseNumber;
}

/** Its numbers tell a flat however it is worded: "Flat 3" is "Apt. 3". */
function doorOf(identity: IdentityFields): string {
  const { street2 } = secondLineOf(identity);
  return (
    street2
      .match(/\d+(?: ?\p{L}(?!\p{L}))?/gu)
      ?.map(plain)
      .sort()
      .join(" ") ?? plain(street2)
  );
}

/** Each word of the typed name is in the saved one, however the form split or ordered it. */
function isSamePerson(typed: IdentityFields, saved: IdentityFields): boolean {
  const wordsOf = ({ givenName, middleName, familyName }: IdentityFields) =>
    joined([familyName, givenName, middleName]).split(/\s+/).map(plain).filter(Boolean);
  const [words, known] = [wordsOf(typed), wordsOf(saved)];
  const isKnown = (word: string) => known.some((one) => one === word || one[0] === word);
  return known.length === 0 || words.every(isKnown) || words.join("") === known.join("");
}

/** Whether a typed address is one that is known, to the same person. What the form did not ask for does not count. */
export function isKnownAs(typed: IdentityFields, known: IdentityFields): boolean {
  return (
    isSame(streetOf(typed), streetOf(known)) &&
    (isSame(typed.postalCode, known.postalCode) || isSame(typed.city, known.city)) &&
    (!doorOf(typed) || doorOf(typed) === doorOf(known)) &&
    isSamePerson(typed, known)
  );
}

/** Whether an address that is sent later is the earlier one with a mistake put right. */
export const corrects = (later: IdentityFields, earlier: IdentityFields): boolean =>
  isSamePerson(later, earlier) &&
  (isSame(streetOf(later), streetOf(earlier)) || isSame(later.postalCode, earlier.postalCode));
