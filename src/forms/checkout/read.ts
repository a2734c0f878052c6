import { countryCodeOf } from "./countries.ts";
import { fullYear, monthOf, readExpiry, yearOf } from "./expiry.ts";
import { dialCodeOf } from "./options.ts";
import { MAX_TYPED, type KnownField, type Option, type TypedValues } from "./roles.ts";
import { digitsIn, joined, languagesFor } from "./text.ts";

/** A field with its text, or for a list the value of the chosen option. */
export interface Entry extends KnownField {
  text: string;
}

/** A list's first option often only asks for a choice. */
const isPrompt = ({ text, value }: Option) =>
  !value || /^-1$|^\W+$/.test(value) || /^\s*[-–—]|(\.\.\.|…)$/.test(text);

function meaningOf({ field, role }: KnownField, option: Option): string | undefined {
  if (role === "expiryMonth") return monthOf(field, option)?.toString();
  if (role === "expiryYear") return yearOf(option);
  if (role === "dialCode") return dialCodeOf(option) ?? digitsIn(option.text);
  if (isPrompt(option)) return undefined;
  if (role !== "country") return option.text;
  const languages = languagesFor(field.language);
  return countryCodeOf(option.text, languages) ?? countryCodeOf(option.value, languages) ?? option.text;
}

function textOf(entry: Entry): string | undefined {
  if (entry.field.type !== "select-one") return entry.text.trim();
  const option = entry.field.options.find(({ value }) => value === entry.text);
  return option && meaningOf(entry, option)?.trim();
}

const LONGEST_BOX = 5;

function valuesOf({ field, role }: Entry, text: string, earlier: TypedValues): TypedValues {
  switch (role) {
    case "holderGiven":
    case "holderFamily":
      return { holder: joined([earlier.holder, text]) };
    case "number":
      return { number: (earlier.number ?? "") + digitsIn(text) };
    case "phone":
      return { phone: text.length <= LONGEST_BOX ? (earlier.phone ?? "") + text : (earlier.phone ?? text) };
    case "postalCode":
      return { postalCode: earlier.postalCode === text ? text : joined([earlier.postalCode, text], "-") };
    case "street2":
      return { street2: joined([earlier.street2, text], ", ") };
    case "expiry":
      return readExpiry(field, text);
    case "expiryYear":
      return { expiryYear: fullYear(text) };
    case "brand":
      return {};
    default:
      return { [role]: earlier[role] ?? text };
  }
}

/** What a section holds, with each row of boxes joined and each option turned into what it means. */
export function readEntries(entries: Entry[]): TypedValues {
  let values: TypedValues = {};
  for (const entry of entries) {
    const text = textOf(entry);
    if (text) values = { ...values, ...valuesOf(entry, text, values) };
  }
  return Object.fromEntries(Object.entries(values).filter(([, text]) => text.length <= MAX_TYPED.length));
}
