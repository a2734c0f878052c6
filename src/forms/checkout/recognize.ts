import { attributesOf, labelOf } from "../detect/text.ts";
import { phrase, type Phrase } from "../detect/weigh.ts";
import type { DetectOptions } from "../types.ts";
import type { CheckoutIdea } from "./ideas.ts";
import type { CheckoutRole, Control } from "./roles.ts";
import { says } from "./words.ts";

/** A bare month or year is an expiry date only beside a card's other fields. */
export type Guess = CheckoutRole | "month" | "year" | "unrelated";

const BY_AUTOCOMPLETE: Record<string, Guess> = {
  "cc-name": "holder",
  "cc-given-name": "holderGiven",
  "cc-family-name": "holderFamily",
  "cc-number": "number",
  "cc-exp": "expiry",
  "cc-exp-month": "expiryMonth",
  "cc-exp-year": "expiryYear",
  "cc-csc": "securityCode",
  "cc-type": "brand",
  name: "name",
  "given-name": "givenName",
  "additional-name": "middleName",
  "family-name": "familyName",
  email: "email",
  tel: "phone",
  "tel-national": "phone",
  organization: "organization",
  "street-address": "street",
  "address-line1": "street",
  "address-line2": "street2",
  "address-level2": "city",
  "address-level1": "region",
  "postal-code": "postalCode",
  country: "country",
  "country-name": "country",
  "address-line3": "unrelated",
  "tel-country-code": "unrelated",
  "tel-extension": "unrelated",
  "one-time-code": "unrelated",
};

/** The first that a text mentions wins, so "Email address" is no street and "Company name" no person. */
const BY_WORDS: [CheckoutIdea, Guess][] = [
  ["securityCode", "securityCode"],
  ["unrelated", "unrelated"],
  ["expiry", "expiry"],
  ["holder", "holder"],
  ["brand", "brand"],
  ["email", "email"],
  ["phone", "phone"],
  ["postalCode", "postalCode"],
  ["organization", "organization"],
  ["fullName", "name"],
  ["givenName", "givenName"],
  ["middleName", "middleName"],
  ["familyName", "familyName"],
  ["city", "city"],
  ["country", "country"],
  ["region", "region"],
  ["street2", "street2"],
  ["street", "street"],
  ["month", "month"],
  ["year", "year"],
  ["name", "name"],
  // Late, since the name of any field in a card's form may begin with "credit card".
  ["number", "number"],
  ["tel", "phone"],
];

/** Sites mark a gift card's number, a street's second line or a part of a name with the nearest token that they know. */
const NARROWER: Partial<Record<Guess, Guess[]>> = {
  number: ["unrelated"],
  street: ["street2"],
  name: ["givenName", "middleName", "familyName", "holder", "organization"],
};

const SELECTABLE: Guess[] = [
  "expiry",
  "expiryMonth",
  "expiryYear",
  "month",
  "year",
  "brand",
  "country",
  "region",
  "city",
];
const NUMERIC: Guess[] = [
  "number",
  "securityCode",
  "expiry",
  "month",
  "year",
  "phone",
  "postalCode",
  "unrelated",
];
const MASKABLE: Guess[] = ["number", "securityCode"];
const FILLABLE_TYPE = /^(text|email|tel|number|search|password|month|select-one|textarea)$/;

export const isControl = (node: Node): node is Control =>
  /^(input|select|textarea)$/.test((node as Element).localName) && FILLABLE_TYPE.test((node as Control).type);

export const tokensOf = (control: Control): string[] =>
  attributesOf(control, "autocomplete").toLowerCase().split(/\s+/);

export const nameOf = (control: Control): Phrase =>
  phrase(attributesOf(control, "name id formcontrolname data-testid"));

export const declaredBy = (control: Control): Guess | undefined =>
  tokensOf(control)
    .map((token) => BY_AUTOCOMPLETE[token])
    .find(Boolean);

function guessFrom(text: Phrase, { type }: Control): Guess | undefined {
  const takesDigits = type === "tel" || type === "number";
  return BY_WORDS.find(([idea, guess]) => (!takesDigits || NUMERIC.includes(guess)) && says(text, idea))?.[1];
}

/** What the user reads is trusted over what the developer wrote, unless it is the vaguer of the two. */
function guessByWords(control: Control, labelText: string, name: Phrase): Guess | undefined {
  const label = phrase(labelText);
  // What follows in brackets is an aside, as in "First name (as in your passport)".
  const labelled = guessFrom(phrase(labelText.split("(", 1)[0]), control) ?? guessFrom(label, control);
  const named = guessFrom(name, control);
  const isVague = labelled === "name" && !says(label, "fullName");
  if (isVague && named && /Name$|^(holder|organization|unrelated)$/.test(named)) return named;
  const mentionsBoth = labelled === "street2" && named === "street" && says(label, "street");
  if (mentionsBoth || (labelled === "street" && named === "street2")) return named;
  return labelled ?? named;
}

/** A list of months or years shows which it is by its options. */
function datePartOf(control: Control, label: Phrase, name: Phrase): "expiryMonth" | "expiryYear" | undefined {
  if (control instanceof HTMLSelectElement) {
    const values = [...control.options].flatMap(({ value, text }) => [value, text.trim()]);
    if (values.some((value) => /^(20)?[2-9]\d$/.test(value))) return "expiryYear";
    return control.options.length >= 12 ? "expiryMonth" : undefined;
  }
  for (const text of [label, name]) {
    const [hasMonth, hasYear] = [says(text, "month"), says(text, "year")];
    if (hasMonth && hasYear && control.maxLength !== 2) return undefined;
    if (hasMonth !== hasYear) return hasMonth ? "expiryMonth" : "expiryYear";
  }
  return undefined;
}

function fits(control: Control, guess: Guess): boolean {
  if (control.localName === "select") return SELECTABLE.includes(guess);
  if (control.localName === "textarea") return guess === "street";
  return control.type !== "password" || MASKABLE.includes(guess);
}

/** What one field asks for, judged without its neighbours. */
export function recognize(control: Control, options: DetectOptions): Guess | undefined {
  const labelText = labelOf(control as HTMLInputElement, options);
  const label = phrase(labelText);
  const name = nameOf(control);
  const declared = declaredBy(control);
  const isDialCode =
    !declared && [label, name].some((text) => says(text, "dialCode")) && says(phrase(label, name), "phone");
  const byType = ({ email: "email" } as Record<string, Guess>)[control.type];
  const worded = guessByWords(control, labelText, name);
  const isNarrower = !!declared && !!worded && NARROWER[declared]?.includes(worded);
  let guess = isNarrower ? worded : (declared ?? byType ?? worded);
  if (!guess && control.type === "tel" && !/\p{L}/u.test(label)) guess = "phone";
  if (!guess || isDialCode || !fits(control, guess)) return undefined;

  if (guess === "expiry") return datePartOf(control, label, name) ?? "expiry";
  if (guess === "street" && control.localName === "textarea") return "wholeStreet";
  if (guess === "holder" && !declared && says(label, "givenName") !== says(label, "familyName")) {
    return says(label, "givenName") ? "holderGiven" : "holderFamily";
  }
  return guess;
}
