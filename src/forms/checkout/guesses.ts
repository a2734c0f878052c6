import type { CheckoutIdea } from "./ideas.ts";
import type { CheckoutRole } from "./roles.ts";

/** What a field seems to ask for when it is judged alone. Its neighbours turn that into a role. */
export type Guess =
  | Exclude<
      CheckoutIdea,
      "filler" | "example" | "card" | "tel" | "recipient" | "phonetic" | "billing" | "shipping"
    >
  | Extract<CheckoutRole, `holder${string}` | `expiry${string}` | `phonetic${string}` | "postalCodeAndCity">;

const BY_AUTOCOMPLETE = new Map<string, Guess>([
  ["cc-name", "holder"],
  ["cc-given-name", "holderGiven"],
  ["cc-family-name", "holderFamily"],
  ["cc-number", "number"],
  ["cc-exp", "expiry"],
  ["cc-exp-month", "expiryMonth"],
  ["cc-exp-year", "expiryYear"],
  ["cc-csc", "securityCode"],
  ["cc-type", "brand"],
  ["name", "name"],
  ["given-name", "givenName"],
  ["additional-name", "middleName"],
  ["family-name", "familyName"],
  ["email", "email"],
  ["tel", "phone"],
  ["tel-national", "phone"],
  ["tel-local", "phone"],
  ["tel-local-prefix", "phone"],
  ["tel-local-suffix", "phone"],
  ["tel-country-code", "dialCode"],
  ["tel-area-code", "areaCode"],
  ["organization", "organization"],
  ["street-address", "address"],
  ["address-line1", "address"],
  ["address-line2", "street2"],
  ["address-line3", "building"],
  ["address-level3", "suburb"],
  ["address-level2", "city"],
  ["address-level1", "region"],
  ["postal-code", "postalCode"],
  ["country", "country"],
  ["country-name", "country"],
  ...[
    "tel-extension",
    "one-time-code",
    "organization-title",
    "honorific-prefix",
    "honorific-suffix",
    "cc-additional-name",
  ]
    .concat("bday", "bday-day", "bday-month", "bday-year")
    .map((token): [string, Guess] => [token, "unrelated"]),
]);

export const declaredBy = (tokens: string[]): Guess | undefined =>
  tokens.map((token) => BY_AUTOCOMPLETE.get(token)).find(Boolean);

export const STREETS: Guess[] = ["street", "address"];
export const LINE_PARTS: Guess[] = ["houseNumber", "houseAddition", "bareNumber", "flat", "floor"];

/** What speaks for a guess also speaks for these, since sites use the nearest word or token that they know. */
export const NARROWER: Partial<Record<Guess, Guess[]>> = {
  name: ["fullName", "givenName", "middleName", "familyName", "holder", "organization", "unrelated"],
  familyName: ["secondFamilyName"],
  address: ["street", "street2", ...LINE_PARTS],
  street2: [...LINE_PARTS, "district", "suburb"],
  building: ["street2", ...LINE_PARTS],
  bareNumber: ["houseNumber", "flat", "floor", "phone", "number", "unrelated"],
  houseNumber: ["houseAddition"],
  prefix: ["dialCode"],
  suburb: ["district", "city", "region"],
  phone: ["dialCode", "areaCode"],
  areaCode: ["dialCode"],
  expiry: ["expiryMonth", "expiryYear"],
  month: ["expiryMonth", "expiry"],
  year: ["expiryYear", "expiry"],
};

/** These say too little to count beside another word. The first that a text has is taken. */
const VAGUE = [
  "month",
  "year",
  "address",
  "name",
  "tel",
  "recipient",
  "prefix",
  "bareNumber",
  "search",
] as const;
const QUALIFIERS: CheckoutIdea[] = ["filler", "example", "card", "phonetic", "billing", "shipping"];

type Combination = [oneOf: CheckoutIdea[], withOneOf: CheckoutIdea[], means: Guess];

/** What some ideas mean together. The first line that a text satisfies counts. */
const COMBINED: Combination[] = [
  [["holder"], ["fullName", "givenName", "familyName"], "holder"],
  [["givenName"], ["familyName"], "fullName"],
  [["phone", "tel"], ["dialCode", "prefix"], "dialCode"],
  [["phone", "tel"], ["areaCode"], "areaCode"],
  [["month"], ["year"], "expiry"],
];

/** In a label, these name a field that takes several things, or say whose it is. In a developer's name, they are its path. */
const COMBINED_IN_LABELS: Combination[] = [
  [["name"], ["givenName", "familyName"], "fullName"],
  [["phone", "organization", "holder"], ["email"], "email"],
  [["organization", "holder"], ["phone"], "phone"],
  [["organization", "holder"], ["address", "street"], "address"],
  [["organization"], ["bareNumber"], "unrelated"],
  [
    ["street"],
    ["houseNumber", "flat", "floor", "building", "district", "city", "suburb", "postalCode"],
    "street",
  ],
  [["address"], ["houseNumber"], "street"],
  [["flat", "floor", "building"], ["street2"], "street2"],
  [["flat"], ["floor", "building", "houseNumber"], "street2"],
  [["floor"], ["building"], "street2"],
  [["postalCode"], ["city", "suburb"], "postalCodeAndCity"],
  [["suburb"], ["city"], "city"],
];

/** The last two ideas of a developer's name, where the vaguer one is what it asks for. */
const ENDINGS: Partial<Record<string, Guess>> = {
  "street bareNumber": "houseNumber",
  "address bareNumber": "houseNumber",
  "organization address": "address",
  "organization recipient": "name",
  "holder address": "address",
};

const isSpecific = (idea: CheckoutIdea): idea is CheckoutIdea & Guess =>
  !QUALIFIERS.includes(idea) && !VAGUE.some((vague) => vague === idea);

export const isVague = (guess: Guess): boolean => VAGUE.some((vague) => vague === guess);

const SAME_AS = { tel: "phone", recipient: "name" } as const;

/** What one text asks for. A label begins with its subject, and a name such as `billing.address.city` ends with it. */
export function guessFrom(ideas: CheckoutIdea[], source: "label" | "name"): Guess | undefined {
  const hasAny = (wanted: readonly CheckoutIdea[]) => wanted.some((idea) => ideas.includes(idea));
  const specific = ideas.filter(isSpecific);
  const subject = source === "label" ? specific[0] : specific.at(-1);
  if (hasAny(["securityCode"])) return "securityCode";
  // "Email or username" and "Phone, for messages" still ask for what they begin with.
  const mayBeOverruled = source === "label" && subject !== "email" && subject !== "phone";
  if (subject === "unrelated" || (mayBeOverruled && hasAny(["unrelated"]))) return "unrelated";
  // "House number, floor, door" begins with the one part that has no other field to go to.
  if (subject === "houseNumber" && (source === "name" || !hasAny(["street", "address"]))) return subject;
  const ending = source === "name" && ENDINGS[ideas.slice(-2).join(" ")];
  if (ending) return ending;
  const combinations = source === "label" ? [...COMBINED, ...COMBINED_IN_LABELS] : COMBINED;
  const isOfCard = hasAny(["card"]);
  const combined = combinations.find(([a, b]) => hasAny(a) && hasAny(b))?.[2];
  const guess = combined ?? subject ?? VAGUE.find((idea) => ideas.includes(idea));
  if (isOfCard && guess === "bareNumber") return "number";
  if (isOfCard && (guess === "name" || guess === "fullName")) return "holder";
  return guess === "tel" || guess === "recipient" ? SAME_AS[guess] : guess;
}
