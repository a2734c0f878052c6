const DAY_MS = 86_400_000;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const WINDOWS_EPOCH = Date.UTC(1601, 0, 1);
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const CLOCK =
  /(?:T|,? )(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?$/i;

/** Nine or ten digits: 1973 to 2286 as seconds, but only early 1970 as milliseconds. */
export const looksLikeSeconds = (text: string): boolean => /^\d{9,10}(\.\d+)?$/.test(text);

/** Programs count in different units, and for any date of a password the units' ranges do not overlap. */
function fromNumber(text: string): number | null {
  const value = Number(text);
  if (value === 0) return 0;
  if (value >= 20_000 && value < 80_000) return SPREADSHEET_EPOCH + value * DAY_MS;
  if (looksLikeSeconds(text)) return value * 1000;
  if (value >= 1e11 && value < 1e13) return value;
  if (value >= 1e14 && value < 1e16) return value / 1000;
  return value >= 1e16 && value < 2e16 ? WINDOWS_EPOCH + value / 1000 : null;
}

function yearMonthDay(text: string): number[] | null {
  const parts = text.toLowerCase().split(/[\s,./-]+/);
  if (parts.length !== 3) return null;
  const named = parts.findIndex((part) => MONTHS.includes(part.slice(0, 3)));
  const numbers = parts.map((part, index) =>
    index === named ? MONTHS.indexOf(part.slice(0, 3)) + 1 : Number(part),
  );
  const [first = 0, second = 0, last = 0] = numbers;
  if (first > 1000) return numbers;
  if (named === 0 || (named < 0 && second > 12)) return [last, first, second];
  // 01/02/2024 is January in one country and February in the next.
  const isDayFirst = named === 1 || first > 12 || first === second || text.includes(".");
  return isDayFirst ? [last, second, first] : null;
}

function fromWords(text: string): number | null {
  const clock = CLOCK.exec(text);
  const [year = 0, month = 0, day = 0] = yearMonthDay(text.slice(0, clock?.index)) ?? [];
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (year < 1000 || midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) return null;

  const [, hour = 0, minute = 0, second = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = clock ?? [];
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return Math.max(
    0,
    midnight.getTime() + ((hours * 60 + Number(minute) - zone) * 60 + Number(second)) * 1000,
  );
}

/** Milliseconds since the epoch, or `null` when the date is not certain. Without a zone it is UTC. */
export function readTime(value: unknown): number | null {
  const text = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
  if (text === "" || text.length > 64) return null;
  const time = /^\d+(\.\d+)?(e\+?\d+)?$/i.test(text) ? fromNumber(text) : fromWords(text);
  return time === null ? null : Math.round(time);
}

export interface Expiry {
  month: number;
  year: number;
}

const monthOf = (text: string) => MONTHS.indexOf(text.slice(0, 3).toLowerCase()) + 1 || Number(text);

function expiryParts(text: string): string[] {
  // A spreadsheet may have written a whole number with a point.
  const parts = text
    .trim()
    .replace(/\.0(?!\d)/, "")
    .split(/[\s,./-]+/);
  if (parts.length > 1) return /^\d{4}$/.test(parts[0] ?? "") ? parts.toReversed() : parts;
  const yearFirst = /^(20\d\d)(\d\d)$/.exec(text);
  return yearFirst?.slice(1).toReversed() ?? /^(\d\d)(\d\d|\d{4})$/.exec(text)?.slice(1) ?? [];
}

/** A card's expiry, such as `04/31`, `2031-04`, `April,2031` or `042031`. */
export function readExpiry(text: string): Expiry | undefined {
  const [writtenMonth = "", writtenYear = "", ...more] = expiryParts(text);
  const month = monthOf(writtenMonth);
  const isValid =
    Number.isInteger(month) && month >= 1 && month <= 12 && /^(?:[12]\d)?\d\d$/.test(writtenYear);
  if (!isValid || more.length > 0) return undefined;
  return { month, year: Number(writtenYear.length === 2 ? `20${writtenYear}` : writtenYear) };
}
