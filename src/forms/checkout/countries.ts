import { plain } from "./text.ts";

/** Names in common use that the browser's own list lacks. */
const OTHER_NAMES: Record<string, string[]> = {
  AE: ["UAE"],
  CZ: ["Czech Republic", "Česká republika"],
  GB: ["UK", "GBR", "Great Britain", "Großbritannien", "England", "Scotland", "Wales", "Northern Ireland"],
  HK: ["Hong Kong"],
  KR: ["Korea", "Republic of Korea", "Korea, Republic of"],
  NL: ["The Netherlands", "Holland"],
  RU: ["Russian Federation", "Российская Федерация"],
  SK: ["Slovak Republic", "Slovenská republika"],
  TR: ["Turkey"],
  US: [
    ...["USA", "United States of America", "Vereinigte Staaten von Amerika", "États-Unis d'Amérique"],
    ...["Estados Unidos de América", "Stati Uniti d'America", "США"],
  ],
};

/** Codes that the browser names though no parcel goes there: unions, continents and test locales. */
const NOT_COUNTRIES = /^(EU|EZ|UN|QO|X[AB]|ZZ)$/;

const namers = new Map<string, Intl.DisplayNames>();

export function countryName(code: string, language: string): string | undefined {
  const namer = namers.get(language) ?? new Intl.DisplayNames(language, { type: "region", fallback: "none" });
  namers.set(language, namer);
  return namer.of(code);
}

let codes: string[] | undefined;

/** ISO 3166 codes, as the browser knows them. */
export function countryCodes(): string[] {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  codes ??= letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => countryName(code, "en") && !NOT_COUNTRIES.test(code))
    // Withdrawn codes, such as DD, bear today's country's name.
    .filter((code) => new Intl.Locale(`und-${code}`).region === code);
  return codes;
}

const languageOf = (code: string) => new Intl.Locale(`und-${code}`).maximize().language;

const namesIn = (code: string, languages: string[]) => [
  ...languages.flatMap((language) => countryName(code, language) ?? []),
  ...(OTHER_NAMES[code] ?? []),
];

/** A country's names in these languages and in its own. */
export const countryNames = (code: string, languages: string[]): string[] =>
  namesIn(code, [...languages, languageOf(code)]);

/** The code of a country that is given by its code, or by its name in one of these languages or in its own. */
export function countryCodeOf(country: string | undefined, languages: string[]): string | undefined {
  const wanted = plain(country);
  if (!wanted) return undefined;
  const isAmong = (names: string[]) => names.some((name) => plain(name) === wanted);
  return (
    countryCodes().find((code) => isAmong([code])) ??
    countryCodes().find((code) => isAmong(namesIn(code, languages))) ??
    countryCodes().find((code) => isAmong(namesIn(code, [languageOf(code)])))
  );
}
