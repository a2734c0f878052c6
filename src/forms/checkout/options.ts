import { countryNames } from "./countries.ts";
import type { Field, Option } from "./roles.ts";
import { languagesFor, plain } from "./text.ts";

/** The option that means one of these. Text is tried first, since a value may be any code of the site's own. */
export function optionFor(options: Option[], spellings: string[]): Option | undefined {
  const wanted = new Set(spellings.map(plain).filter(Boolean));
  const isSpelling = (text: string) => wanted.has(plain(text));
  return (
    options.find(({ text }) => isSpelling(text)) ??
    options.find(({ text }) => text.split(/ [-–|] |[()/]/).some(isSpelling)) ??
    options.find(({ value }) => isSpelling(value))
  );
}

export function dialCodeOf({ text, value }: Option): string | undefined {
  return (/(?:\+ ?|\b00)([1-9]\d{0,3})\b/.exec(text) ?? /^\+(\d{1,4})$/.exec(value))?.[1];
}

export const isDialCodeList = (options: Option[]): boolean =>
  options.filter(dialCodeOf).length > options.length / 2;

/** No list of states or provinces has both of these. */
export const isCountryList = (options: Option[]): boolean =>
  options.length > 10 &&
  [
    ["GB", "United Kingdom"],
    ["DK", "Denmark"],
  ].every(([code, name]) => options.some(({ text, value }) => value === code || text === name));

/** Countries may share a code, as Canada and the USA do. A list may also name countries and show no codes. */
export function dialCodeOption(
  { options, language }: Field,
  code: string,
  country?: string,
): Option | undefined {
  const sharing = options.filter(
    (option) => (dialCodeOf(option) ?? /^\D*(\d+)\D*$/.exec(option.text)?.[1]) === code,
  );
  const names = country ? [country, ...countryNames(country, languagesFor(language))] : [];
  const withoutCode = (option: Option) => ({ ...option, text: option.text.replace(/\+? ?\d+/, "") });
  if (sharing.length > 0) return optionFor(sharing.map(withoutCode), names) ?? sharing[0];
  return optionFor(options, names) ?? options.find(({ text, value }) => value === code && !/\d/.test(text));
}
