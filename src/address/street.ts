import { joined } from "../forms/checkout/text.ts";

export interface StreetParts {
  streetName: string;
  houseNumber: string;
}

/** Google's formats treat the street as one line, so where its number stands is listed here. */
const NUMBER_FIRST = "AE AU CA DZ EG FR GB HK IE IN KE LK LU MA MC MY NG NZ PH PK SA SG TH TN US VN ZA".split(
  " ",
);
const COMMA_BEFORE_NUMBER = ["BR", "BY", "ES", "KZ", "RU", "UA"];
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]$/u;

/** 12, 12a, 12 A, 12-14, 12/3 or 12 bis. */
const NUMBER = String.raw`\d+(?: ?(?:bis|ter|quater)|\p{L})?(?:[-/][\p{L}\d]{1,4})*`;
/** What may stand before a number, and belongs to neither part. */
const MARK = String.raw`(?:(?:n[ºo°r]|д|дом|буд)\.? ?|[№#] ?)?`;

const LEADING = new RegExp(String.raw`^(?<houseNumber>${NUMBER}),? +(?<streetName>.*\p{L}.*)$`, "iu");
const TRAILING = [
  // The number takes along whatever follows it, such as a staircase, so that nothing is lost.
  String.raw`^(?<streetName>\D*?\p{L}\.?)[, ]+${MARK}(?<houseNumber>${NUMBER}(?: \p{L}(?: \d+)?)?(?:,.*)?)$`,
  String.raw`^(?<streetName>.*?\p{L}.*?)[, ]+${MARK}(?<houseNumber>${NUMBER}(?: \p{L})?)$`,
  String.raw`^(?<streetName>[^\d０-９]*[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}.])(?<houseNumber>[\d０-９].*)$`,
].map((source) => new RegExp(source, "iu"));

/** No street is this long, and the patterns are slow on a text that is. */
const LONGEST_LINE = 200;

export const isNumberFirst = (country = ""): boolean => NUMBER_FIRST.includes(country);

export function composeStreet({ streetName, houseNumber }: Partial<StreetParts>, country = ""): string {
  if (isNumberFirst(country)) return joined([houseNumber, streetName]);
  if (UNSPACED.test(streetName ?? "")) return joined([streetName, houseNumber], "");
  return joined([streetName, houseNumber], COMMA_BEFORE_NUMBER.includes(country) ? ", " : " ");
}

/** The line without this number, if it begins or ends with it. */
function without(street: string, number: string): string | undefined {
  const [before, after] = [street.slice(0, -number.length), street.slice(number.length)];
  if (street.endsWith(number) && !/[\d/-]$/.test(before)) return before.replace(/,? ?$/, "");
  return street.startsWith(number) && /^,? /.test(after) ? after.replace(/^,? /, "") : undefined;
}

/**
 * The parts of a first line. A stored house number says where to split it, unless the line has since been given another,
 * as an older release would do.
 */
export function splitStreet(street = "", houseNumber = "", country?: string): StreetParts {
  const streetName = houseNumber ? without(street, houseNumber) : undefined;
  if (streetName !== undefined) return { streetName, houseNumber };
  const patterns = isNumberFirst(country) || !country ? [LEADING, ...TRAILING] : [...TRAILING, LEADING];
  const found =
    street.length <= LONGEST_LINE && patterns.map((pattern) => pattern.exec(street)).find(Boolean);
  return { streetName: street, houseNumber, ...(found && found.groups) };
}
