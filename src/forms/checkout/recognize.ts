import { datePatternIn, isMonthList, isYearList } from "./expiry.ts";
import { declaredBy, guessFrom, isVague, NARROWER, STREETS, type Guess } from "./guesses.ts";
import type { CheckoutIdea } from "./ideas.ts";
import { isCountryList, isDialCodeList } from "./options.ts";
import type { Field } from "./roles.ts";
import { ideasIn } from "./words.ts";

/** How much each part of a field counts. What a person reads outweighs what the developer called it. */
const WEIGHTS = {
  options: 10,
  autocomplete: 3.2,
  label: 3,
  textAround: 2.4,
  name: 2.2,
  placeholder: 2,
  emailType: 1.6,
  vagueName: 0.9,
  textBefore: 1,
};

const DATES: Guess[] = ["expiry", "expiryMonth", "expiryYear", "month", "year"];
const NUMERIC: Guess[] = [
  ...DATES,
  ...(["number", "securityCode", "phone", "dialCode", "prefix", "areaCode", "postalCode"] as const),
  ...(["houseNumber", "bareNumber", "flat", "floor", "building"] as const),
];

/** What each type of control can ask for, where that is not everything. */
const POSSIBLE: Record<string, Guess[]> = {
  "select-one": [
    ...DATES,
    "brand",
    "country",
    "region",
    "city",
    "suburb",
    "district",
    "postalCode",
    "dialCode",
    "areaCode",
  ],
  textarea: ["address", "street", "street2"],
  password: ["number", "securityCode"],
  tel: NUMERIC,
  number: NUMERIC,
};

export interface Recognized {
  field: Field;
  guess: Guess | undefined;
  /** The weight of the votes for the guess. */
  weight: number;
  /** The best guess that contradicts it, and how far behind that is. */
  rival: Guess | undefined;
  lead: number;
  declared: Guess | undefined;
  /** What the text that a person reads mentions. */
  shown: CheckoutIdea[];
  /** It looks something up, by its text or its name. */
  isSearch: boolean;
}

type Vote = [Guess | undefined, number];

/** What follows in brackets is an aside, as in "First name (as in your passport)", unless it says which name. */
function guessFromText(text: string): Guess | undefined {
  const [main = "", aside = ""] = text.split(/[(（]/, 2);
  const guess = guessFrom(ideasIn(main), "label") ?? guessFrom(ideasIn(text), "label");
  return guess === "name" ? (namePartIn(ideasIn(aside)) ?? guess) : guess;
}

/** A street's label that ends in 2 or 3 is a later line's in any language. In an example, that is a house number. */
function guessFromLabel(label: string): Guess | undefined {
  const guess = guessFromText(label);
  const line = /^\D+([23])[^\p{L}\d]*(\(|$)/u.exec(label.normalize("NFKC"))?.[1];
  if (!line || !guess || !STREETS.includes(guess)) return guess;
  return line === "2" ? "street2" : "unrelated";
}

function voteOfNames(names: string[], named: CheckoutIdea[][]): Vote {
  const specific = named.map((ideas) => guessFrom(ideas, "name")).find((guess) => guess && !isVague(guess));
  if (specific) return [specific, WEIGHTS.name];
  // A vague word counts only at the end. In `addressFields_x` it just says which form this is.
  const lastWords = names.map((name) => /[A-Z]?[a-z]+(?=[^A-Za-z]*$)/.exec(name)?.[0] ?? name);
  return [lastWords.map((word) => guessFrom(ideasIn(word), "name")).find(Boolean), WEIGHTS.vagueName];
}

function guessFromOptions({ options }: Field): Guess | undefined {
  if (isDialCodeList(options)) return "dialCode";
  if (options.some(({ text }) => /^visa$/i.test(text))) return "brand";
  return isCountryList(options) ? "country" : undefined;
}

function guessFromExample(placeholder: string): Guess | undefined {
  if (datePatternIn(placeholder)) return "expiry";
  if (/^(\+|00)[1-9]\d{0,2}$/.test(placeholder)) return "dialCode";
  return /\S@\S+\.\w+$/.test(placeholder) ? "email" : guessFromText(placeholder);
}

const MOST_WORDS_OF_A_LABEL = 7;

/** An example or a sentence mentions things that the field does not ask for. */
const isAside = (text: string) =>
  ideasIn(text)[0] === "example" || text.split(/\s+/).length > MOST_WORDS_OF_A_LABEL;

function votesOn(field: Field, named: CheckoutIdea[][]): Vote[] {
  const { type, label, placeholder, textAround, textBefore } = field;
  return [
    [guessFromOptions(field), WEIGHTS.options],
    [declaredBy(field.tokens), WEIGHTS.autocomplete],
    [guessFromLabel(label), WEIGHTS.label],
    [guessFromLabel(textAround), isAside(textAround) ? WEIGHTS.placeholder : WEIGHTS.textAround],
    [guessFromExample(placeholder), label || isAside(placeholder) ? WEIGHTS.placeholder : WEIGHTS.label],
    voteOfNames(field.names, named),
    [textAround === textBefore ? undefined : guessFromText(textBefore), WEIGHTS.textBefore],
    [type === "email" ? "email" : undefined, WEIGHTS.emailType],
  ];
}

const speaksFor = (voted: Guess | undefined, guess: Guess) =>
  voted === guess || (!!voted && !!NARROWER[voted]?.includes(guess));

/** The guesses that this type of control can ask for, each with the weight behind it, the heaviest first. */
function rank(votes: Vote[], type: string): [Guess, number][] {
  const isPossible = (guess: Guess) => guess === "unrelated" || (POSSIBLE[type]?.includes(guess) ?? true);
  const weightOf = (guess: Guess) =>
    votes.filter(([voted]) => speaksFor(voted, guess)).reduce((sum, [, weight]) => sum + weight, 0);
  return votes
    .flatMap(([guess]) => (guess && guess !== "search" && isPossible(guess) ? guess : []))
    .map((guess): [Guess, number] => [guess, weightOf(guess)])
    .sort(([, a], [, b]) => b - a);
}

/** Which part of an expiry date a field takes. A list shows that by its options. */
function expiryPartOf(field: Field, texts: CheckoutIdea[][]): Guess {
  if (isYearList(field.options)) return "expiryYear";
  if (isMonthList(field.options)) return "expiryMonth";
  if (field.maxLength > 2 && datePatternIn(`${field.placeholder} ${field.label}`)) return "expiry";
  for (const ideas of texts) {
    const [hasMonth, hasYear] = [ideas.includes("month"), ideas.includes("year")];
    if (hasMonth && hasYear && field.maxLength !== 2) break;
    if (hasMonth !== hasYear) return hasMonth ? "expiryMonth" : "expiryYear";
  }
  return "expiry";
}

const PHONETIC: Partial<Record<Guess, Guess>> = {
  name: "phoneticName",
  fullName: "phoneticName",
  givenName: "phoneticGivenName",
  familyName: "phoneticFamilyName",
};

const HOLDER_PARTS = { givenName: "holderGiven", familyName: "holderFamily" } as const;

/** The one part of a name that a text mentions. "Name and surname" mentions both. */
function namePartIn(ideas: CheckoutIdea[]): "givenName" | "familyName" | undefined {
  const [isGiven, isFamily] = [ideas.includes("givenName"), ideas.includes("familyName")];
  if (isGiven === isFamily || (isFamily && ideas.includes("name"))) return undefined;
  return isGiven ? "givenName" : "familyName";
}

/** What one field asks for, judged without its neighbours. */
export function recognize(field: Field): Recognized {
  const declared = declaredBy(field.tokens);
  const shown = [field.label, field.placeholder, field.textAround].flatMap(ideasIn);
  // No phrase runs across the steps of a path: `billingAddress.name` is no address's name.
  const named = field.names.map((name) => ideasIn(name.replace(/[.[\]$:]+/g, ",")));
  const mentions = (idea: CheckoutIdea) => [shown, ...named].some((ideas) => ideas.includes(idea));

  function refine(guess: Guess | undefined): Guess | undefined {
    if (mentions("phonetic")) return PHONETIC[guess ?? "name"] ?? "unrelated";
    // Any doubt keeps a card's number out: it may be a gift card's field, or a loyalty card's.
    const isDoubtful =
      mentions("unrelated") || (!declared && ideasIn(field.textBefore).includes("unrelated"));
    if (guess === "number" && isDoubtful) return "unrelated";
    if (guess === "securityCode" && !declared && mentions("unrelated")) return "unrelated";
    if (guess === "name" && mentions("search")) return undefined;
    // A text area for "more information" takes a message, unless it says that it is of the address.
    if (guess === "street2" && field.type === "textarea" && !declared && !mentions("address"))
      return undefined;
    if (guess === "expiry") return expiryPartOf(field, [shown, ...named]);
    // Developers call an address's list of countries `countryCode` too.
    const isOfPhone = mentions("phone") || shown.includes("dialCode") || isDialCodeList(field.options);
    if (guess === "country" && isOfPhone) return "dialCode";
    if (guess === "dialCode" && !isOfPhone && !declared && field.options.length > 0) return "country";
    if (guess !== "holder" || declared) return guess;
    const part = namePartIn(shown) ?? namePartIn(named.flat());
    return part ? HOLDER_PARTS[part] : guess;
  }
  const [[best, weight] = [undefined, 0], ...others] = rank(votesOn(field, named), field.type);
  const [rival, rivalWeight = 0] =
    others.find(([other]) => best && !speaksFor(other, best) && !speaksFor(best, other)) ?? [];
  return {
    field,
    declared,
    shown,
    isSearch: mentions("search"),
    guess: refine(best),
    rival: rival && refine(rival),
    weight,
    lead: weight - rivalWeight,
  };
}
