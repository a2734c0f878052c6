import { attributesOf, labelOf } from "../detect/text.ts";
import { countrySpellings, isSameText, regionSpellings } from "./places.ts";
import type { CheckoutValues, Control, Slot } from "./roles.ts";

export const digitsIn = (text: string): string => text.replace(/\D/g, "");

const joined = (parts: (string | undefined)[], separator = " ") => parts.filter(Boolean).join(separator);
const limitOf = (control: Control) =>
  "maxLength" in control && control.maxLength > 0 ? control.maxLength : Infinity;
const hintsOf = (control: Control) =>
  `${attributesOf(control, "placeholder")} ${labelOf(control as HTMLInputElement)}`;

/** A year as a placeholder writes it, in English, Romance languages, German and Russian. */
const LONG_YEAR = /yyyy|aaaa|jjjj|гггг|\b20\d\d/i;
const SHORT_YEAR = /\b(yy|aa|jj)\b|гг/i;
const DATE_PATTERN = /(?:mm|мм)( ?[/.-] ?|)(?:yy|aa|jj|гг)/i;

function expirySpellings(control: Control, month: string, year: string): string[] {
  if (control.type === "month") return [`${year}-${month}`];
  const hints = hintsOf(control);
  const separator = DATE_PATTERN.exec(hints)?.[1] ?? "/";
  const wantsLong = LONG_YEAR.test(hints) || (limitOf(control) === 6 && !SHORT_YEAR.test(hints));
  const shownYear = wantsLong ? year : year.slice(2);
  return [
    month + separator + shownYear,
    month + separator.trim() + shownYear,
    month + shownYear,
    month + year.slice(2),
  ];
}

function monthSpellings(month: string): string[] {
  const date = new Date(2000, Number(month) - 1);
  const names = (["long", "short"] as const).map((length) => date.toLocaleString("en", { month: length }));
  return [month, String(Number(month)), ...names];
}

/** The ways to write a field's value, best first. */
function spellingsFor({ control, role }: Slot, values: CheckoutValues): (string | undefined)[] {
  const { holder = "", expiryYear: year, phone = "", postalCode = "" } = values;
  const month = values.expiryMonth?.padStart(2, "0");
  const holderWords = holder.split(/\s+/);
  switch (role) {
    case "holderGiven":
      return [joined(holderWords.slice(0, -1))];
    case "holderFamily":
      return [holderWords.at(-1)];
    case "number":
      return [digitsIn(values.number ?? "")];
    case "expiry":
      return month && year ? expirySpellings(control, month, year) : [];
    case "expiryMonth":
      return month ? monthSpellings(month) : [];
    case "expiryYear":
      return SHORT_YEAR.test(hintsOf(control)) ? [year?.slice(2), year] : [year, year?.slice(2)];
    case "name":
      return [joined([values.givenName, values.middleName, values.familyName])];
    case "middleName":
      return [values.middleName, values.middleName?.[0]];
    case "wholeStreet":
      return [joined([values.street, values.street2], "\n")];
    case "phone":
      return control.type === "number"
        ? [digitsIn(phone)]
        : [phone, digitsIn(phone), digitsIn(phone).slice(-10)];
    case "postalCode":
      return [postalCode, postalCode.replace(/[ -]/g, ""), postalCode.split("-")[0]];
    case "region":
      return values.region ? regionSpellings(values.region) : [];
    case "country":
      return values.country ? countrySpellings(values.country) : [];
    default:
      return [values[role]];
  }
}

/** Options are matched by their text first: a list of months may number them from nought. */
function optionFor(select: HTMLSelectElement, spellings: string[]): string | undefined {
  const options = [...select.options].filter(({ disabled }) => !disabled);
  const isSpelling = (text: string) => spellings.some((spelling) => isSameText(spelling, text));
  const found =
    options.find(({ text }) => isSpelling(text)) ??
    options.find(({ text }) => text.split(/ [-–] |[()]/).some(isSpelling)) ??
    options.find(({ value }) => isSpelling(value));
  return found?.value;
}

/** What to put in a field: the first spelling that fits it. */
export function valueFor(slot: Slot, values: CheckoutValues): string | undefined {
  const spellings = spellingsFor(slot, values).filter((spelling): spelling is string => !!spelling);
  if (slot.control instanceof HTMLSelectElement) return optionFor(slot.control, spellings);
  return spellings.find(({ length }) => length <= limitOf(slot.control)) ?? spellings[0];
}

/** Deals a value's characters out to a row of boxes, or gives nothing if these are not such a row. */
export function shareAmong(boxes: Control[], text: string): string[] | undefined {
  const limits = boxes.map(limitOf);
  if (boxes.length < 2 || limits.some((limit) => limit > 8)) return undefined;
  // What does not fit is a telephone number's country code.
  const kept = text.slice(-limits.reduce((sum, limit) => sum + limit));
  const starts = limits.map((_, index) => limits.slice(0, index).reduce((sum, limit) => sum + limit, 0));
  return starts.map((start, index) => kept.slice(start, starts[index + 1]));
}
