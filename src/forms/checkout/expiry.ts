import type { Field, Option } from "./roles.ts";
import { digitsIn, languagesFor, plain } from "./text.ts";

/** Two runs of one letter each, such as MM/YY, MM/AA, KK/VV or ММ.ГГГГ, and no third. */
const DATE_PATTERN =
  /(?<![\p{L}\d/.-])((\p{L})\2(?:\2\2)?)( ?[/.-] ?|)((?!\2)(\p{L})\5(?:\5\5)?)(?![\p{L}\d/-]|\.\p{L})/iu;
const EXAMPLE = /^(?:0[1-9]|1[0-2])( ?\/ ?)(\d\d|20\d\d)$/;
/** The month's letters where a pattern begins with the year, as the Hungarian ÉÉ/HH does. */
const MONTH_LETTERS = /^(mm|мм|hh)$/i;

interface DatePattern {
  separator: string;
  hasLongYear: boolean;
  isYearFirst: boolean;
}

/** How a hint writes an expiry date, in whatever language. */
export function datePatternIn(hint: string): DatePattern | undefined {
  const [, first = "", , separator = "", second = ""] = DATE_PATTERN.exec(hint) ?? [];
  if (first && !/^dd$/i.test(first) && !/^dd$/i.test(second)) {
    const isYearFirst = first.length === 4 || MONTH_LETTERS.test(second);
    return { separator, hasLongYear: first.length + second.length > 4, isYearFirst };
  }
  const [, gap, year] = EXAMPLE.exec(hint.trim()) ?? [];
  return gap ? { separator: gap, hasLongYear: year?.length === 4, isYearFirst: false } : undefined;
}

const hintsOf = ({ placeholder, label, textAround }: Field) => [placeholder, label, textAround];
const patternOf = (field: Field) => hintsOf(field).map(datePatternIn).find(Boolean);

/** `month` has two digits and `year` four. */
export function expirySpellings(field: Field, month: string, year: string): string[] {
  if (field.type === "month") return [`${year}-${month}`];
  const { separator = "/", hasLongYear = field.maxLength === 6, isYearFirst } = patternOf(field) ?? {};
  const years = hasLongYear ? [year, year.slice(2)] : [year.slice(2), year];
  return years.flatMap((shown) =>
    [separator, separator.trim(), ""].map((gap) => (isYearFirst ? [shown, month] : [month, shown]).join(gap)),
  );
}

export function yearSpellings(field: Field, year: string): string[] {
  const isShort = hintsOf(field).some((hint) => /(?<!\p{L})(?!mm)(\p{L})\1(?!\p{L})/iu.test(hint));
  return isShort ? [year.slice(2), year] : [year, year.slice(2)];
}

export const fullYear = (year: string): string => (year.length === 2 ? `20${year}` : year);

export function readExpiry(field: Field, text: string): { expiryMonth?: string; expiryYear?: string } {
  const isYearFirst = patternOf(field)?.isYearFirst || /^\d{4}\D/.test(text);
  const form = isYearFirst
    ? /^(?<year>\d\d|20\d\d)\D*(?<month>0?[1-9]|1[0-2])$/
    : /^(?<month>0?[1-9]|1[0-2])\D*(?<year>\d\d|20\d\d)$/;
  const { month, year } = form.exec(text)?.groups ?? {};
  return month && year ? { expiryMonth: month, expiryYear: fullYear(year) } : {};
}

/** The year that an option shows. Its value counts only if it is a whole year, since it may be any code of the site's. */
export function yearOf({ text, value }: Option): string | undefined {
  const [year] = /^(20)?[2-9]\d$/.exec(digitsIn(text)) ?? /^20[2-9]\d$/.exec(value) ?? [];
  return year && fullYear(year);
}

export const isYearList = (options: Option[]): boolean => options.filter(yearOf).length > options.length / 2;

export const isMonthList = (options: Option[]): boolean =>
  options.length >= 12 && options.length <= 13 && !isYearList(options);

function monthNamed(text: string, language: string): number | undefined {
  const formats = languagesFor(language).flatMap((tag) =>
    (["long", "short"] as const).map((month) => new Intl.DateTimeFormat(tag, { month })),
  );
  const months = Array.from({ length: 12 }, (_, index) => index + 1);
  const isNamed = (month: number) =>
    formats.some((format) => plain(format.format(new Date(2000, month - 1, 15))) === plain(text));
  return months.find(isNamed);
}

/** The month that an option shows. Its value is never asked, since a list may count from 0. */
export function monthOf({ options, language }: Field, option: Option): number | undefined {
  const number = Number(/\d+/.exec(option.text)?.[0]);
  if (number >= 1 && number <= 12) return number;
  // In a language that the page does not declare, the last twelve options are still the months in order.
  const position = options.slice(-12).indexOf(option) + 1;
  return monthNamed(option.text, language) ?? (isMonthList(options) && position > 0 ? position : undefined);
}
