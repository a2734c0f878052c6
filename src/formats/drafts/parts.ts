import type { Card, Identity } from "../../record/record.ts";
import { fold } from "../columns/names.ts";
import { readExpiry, readTime } from "./dates.ts";
import type { DraftField } from "./draft.ts";
import { CARD_PARTS, EXPIRY_NAMES, IDENTITY_PARTS } from "./part-names.ts";

/** A kind's own fields, and the custom fields that are left once those are taken out. */
export interface Parts<Own> {
  own: Partial<Own>;
  rest: DraftField[];
}

/** Finds fields by name, and remembers which have been taken. */
class Picker {
  readonly #fields: DraftField[];
  readonly #byName: Map<string, DraftField>;
  readonly #byKey: Map<string, DraftField>;
  readonly #taken = new Set<DraftField>();

  constructor(fields: DraftField[]) {
    this.#fields = fields;
    const candidates = fields.filter(({ value, isForeign }) => value !== "" && !isForeign).reverse();
    this.#byName = new Map(candidates.map((field) => [fold(field.name), field]));
    this.#byKey = new Map(candidates.map((field) => [fold(field.key ?? ""), field]));
  }

  /** A program's own key outranks a name, which the user may have given to a field of their own. */
  find(names: string[]): DraftField | undefined {
    const found = [this.#byKey, this.#byName].flatMap((fields) => names.map((name) => fields.get(name)));
    return found.find((field) => field && !this.#taken.has(field));
  }

  /** A value that `read` can make nothing of stays a custom field. */
  take<T = string>(names: string[], read = (value: string) => value as T | undefined): T | undefined {
    const field = this.find(names);
    const value = field && read(field.value);
    if (field && value !== undefined) this.#taken.add(field);
    return value;
  }

  parts<Own>(own: Partial<Own>): Parts<Own> {
    const filled = Object.entries(own).filter(([, value]) => value !== undefined && value !== "");
    const rest = this.#fields.filter((field) => !this.#taken.has(field));
    return { own: Object.fromEntries(filled) as Partial<Own>, rest };
  }
}

const readMonth = (text: string) => readExpiry(`${text}/2000`)?.month;
const readYear = (text: string) => readExpiry(`1/${text}`)?.year;

export function cardParts(fields: DraftField[]): Parts<Card> {
  const picker = new Picker(fields);
  const expiry = picker.take(CARD_PARTS.expiry, readExpiry);
  return picker.parts<Card>({
    holder: picker.take(CARD_PARTS.holder),
    number: picker.take(CARD_PARTS.number),
    expiryMonth: expiry?.month ?? picker.take(CARD_PARTS.expiryMonth, readMonth),
    expiryYear: expiry?.year ?? picker.take(CARD_PARTS.expiryYear, readYear),
    securityCode: picker.take(CARD_PARTS.securityCode),
  });
}

export function identityParts(fields: DraftField[]): Parts<Identity> {
  const picker = new Picker(fields);
  const { fullName, ...names } = IDENTITY_PARTS;
  const own: Partial<Identity> = Object.fromEntries(
    Object.entries(names).map(([part, spellings]) => [part, picker.take(spellings)]),
  );
  if (!own.givenName && !own.familyName) {
    // Forms ask for the two apart. The split is a guess, so the full name stays as a field too.
    const words = picker.find(fullName)?.value.trim().split(/\s+/) ?? [];
    own.familyName = words.length > 1 ? words.pop() : undefined;
    own.givenName = words.join(" ");
  }
  if (own.street?.includes("\n") && !own.street2) {
    const [first, ...others] = own.street.split("\n");
    own.street = first;
    own.street2 = others.join(", ");
  }
  return picker.parts(own);
}

/** The kind of an entry whose file has no kinds, as far as the names of its fields leave no doubt. */
export function impliedKind(fields: DraftField[]): "card" | "identity" | undefined {
  if (fields.length === 0) return undefined;
  const picker = new Picker(fields);
  const number = picker.find(CARD_PARTS.number);
  const isCardNumber = /^\d{12,19}$/.test(number?.value.replace(/[\s-]/g, "") ?? "");
  const hasOtherPart = Boolean(picker.find([...CARD_PARTS.securityCode, ...CARD_PARTS.expiry]));
  if (isCardNumber && (hasOtherPart || fold(number?.name ?? "") !== "number")) return "card";
  const { givenName, familyName, street, city } = IDENTITY_PARTS;
  const hasName = picker.find(givenName) && picker.find(familyName);
  return hasName || (picker.find(street) && picker.find(city)) ? "identity" : undefined;
}

export const expiryAmong = (fields: DraftField[]): number | null =>
  readTime(new Picker(fields).find(EXPIRY_NAMES)?.value);
