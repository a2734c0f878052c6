import { joined } from "../forms/checkout/text.ts";

export interface NameParts {
  givenName?: string;
  middleName?: string;
  familyName?: string;
}

const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
const HANGUL = /\p{sc=Hangul}/u;
/** Where the family name comes first in Latin letters too. */
const FAMILY_FIRST = ["HU", "VN"];
/** Where a name is written without a space, and its first character is the family's. */
const UNSPACED = ["CN", "TW", "HK", "MO", "KR"];
const TWO_SURNAMES = "AR BO CL CO CR CU DO EC ES GT HN MX NI PA PE PR PY SV UY VE".split(" ");
const PARTICLE = /^(van|von|der|den|de|del|della|di|da|dos|du|la|le|ten|ter|zu|bin|al|el)$/i;
/** With a capital, these are names elsewhere. */
const DUTCH_PARTICLE = /^(aan|het|in|op|te|['’]t|v[./]?d\.?)$/;

const isParticle = (word = "") => PARTICLE.test(word) || DUTCH_PARTICLE.test(word);

/**
 * Dutch forms ask for the "van der" of a family name where others ask for a middle name. It must go wherever the family
 * name goes. A capital marks a true middle name, as Van is in Vietnam.
 */
export function withWholeFamilyName<Name extends NameParts>(name: Name): Name {
  const { middleName = "", familyName } = name;
  const words = middleName.trim().split(/\s+/);
  if (!familyName || !words.every(isParticle) || /^\p{Lu}/u.test(words.at(-1) ?? "")) return name;
  const isWhole = familyName.toLowerCase().startsWith(`${middleName.toLowerCase()} `);
  return { ...name, middleName: undefined, familyName: joined([!isWhole && middleName, familyName]) };
}

export const isFamilyFirst = (name: string, country = ""): boolean =>
  EAST_ASIAN.test(name) || FAMILY_FIRST.includes(country);

const isUnspaced = (name: string, country = "") =>
  HANGUL.test(name) || (EAST_ASIAN.test(name) && UNSPACED.includes(country));

export function composeName({ givenName, middleName, familyName }: NameParts, country?: string): string {
  const western = joined([givenName, middleName, familyName]);
  if (!isFamilyFirst(western, country)) return western;
  return joined([familyName, middleName, givenName], isUnspaced(western, country) ? "" : " ");
}

/** A guess, which the user sees before it is saved. A Japanese name without a space is kept whole. */
export function splitName(name: string, country = ""): NameParts {
  const words = name.trim().split(/\s+/);
  if (isFamilyFirst(name, country)) {
    const [familyName, ...given] = words.length === 1 && isUnspaced(name, country) ? [...name] : words;
    return { familyName, givenName: given.join(words.length === 1 ? "" : " ") };
  }
  if (words.length === 1) return { givenName: name };
  let start = words.length;
  for (let surnames = TWO_SURNAMES.includes(country) ? 2 : 1; surnames > 0 && start > 1; surnames--) {
    start -= 1;
    while (start > 1 && isParticle(words[start - 1])) start -= 1;
  }
  return { givenName: words.slice(0, start).join(" "), familyName: words.slice(start).join(" ") };
}
