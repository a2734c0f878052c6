import { hasScheme, looksLikeEmail } from "../drafts/addresses.ts";
import { exactMeaningOf, meaningOf } from "../columns/names.ts";
import { readRows, type CsvRow, type Syntax } from "./rows.ts";

export interface Table {
  /** `null` when no row reads as one. */
  header: string[] | null;
  /** Numbers of the rows above the header that are too full to be a title. */
  rowsAbove: number[];
  rows: CsvRow[];
  syntax: Syntax;
}

interface Line {
  number: number;
  start: number;
  text: string;
}

const SEPARATORS = [",", ";", "\t", "|"];
const LINES_SEARCHED = 50;
const CHARACTERS_SEARCHED = 100_000;
const KEEPASS_HEADER = '"Account","Login Name","Password","Web Site","Comments"';

/** The rows at the start of a text, as far as they can be read with this separator. */
const firstRows = (text: string, separator: string, peek: number) =>
  readRows(text.slice(0, CHARACTERS_SEARCHED), { separator, isPadded: true }, { peek });

function headerScore(cells: string[]): number {
  if (cells.length < 2 || cells.some((cell) => hasScheme(cell.trim()) || looksLikeEmail(cell.trim())))
    return 0;
  const names = new Set(cells.map((cell) => meaningOf(cell)?.name).filter(Boolean));
  const hasPassword = names.has("password") || names.has("secret") || names.has("labelledLines");
  if (names.size < (hasPassword && cells.length === 2 ? 1 : 2)) return 0;
  // A title such as "Passwords, by site" holds the right words, but not as whole cells.
  const exact = cells.filter((cell) => exactMeaningOf(cell)).length;
  return names.size + exact / cells.length + Number(hasPassword);
}

function findHeader(text: string, separators: string[]) {
  const lines: Line[] = [];
  for (const match of text.slice(0, CHARACTERS_SEARCHED).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g))
    if (lines.push({ number: lines.length + 1, start: match.index, text: match[1] ?? "" }) === LINES_SEARCHED)
      break;

  let best;
  for (const line of lines) {
    // Below a row with an address, a row of header words is an entry whose password is "password".
    if (best && line.text.includes("://")) break;
    for (const separator of separators) {
      const [row] = line.text.trim() ? firstRows(text.slice(line.start), separator, 1) : [];
      const score = row?.number === 1 ? headerScore(row.cells) : 0;
      if (score > (best?.score ?? 0)) best = { score, line, separator };
    }
  }
  return best && { ...best, linesAbove: lines.slice(0, best.line.number - 1) };
}

/** The separator that gives the first rows the most cells, each of them. */
function likeliestSeparator(text: string, separators: string[]): string {
  const widths = separators.map((separator) => {
    const sorted = firstRows(text, separator, LINES_SEARCHED)
      .map(({ cells }) => cells.length)
      .sort((a, b) => a - b);
    return sorted[Math.floor(sorted.length / 2)] ?? 0;
  });
  return separators[widths.indexOf(Math.max(...widths))] ?? ",";
}

function syntaxOf(text: string, headerLine: string, separator: string): Syntax {
  const names = headerLine.split(separator).slice(1).filter(Boolean);
  const isPadded = names.length > 0 && names.every((name) => name.startsWith(" "));
  // The same header over ordinary CSV has backslashes that escape nothing, or doubled quotes.
  const usesBackslashes =
    headerLine === KEEPASS_HEADER &&
    text.includes("\\") &&
    !/\\|[^,\r\n]""|""[^,\r\n]/.test(text.replace(/\\["\\]/g, "_"));
  return { separator, isPadded, usesBackslashes };
}

/** Finds the separator and the header, wherever it is, and reads the rows below it. */
export function readTable(whole: string, { hasHeader = true } = {}): Table {
  const hint = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n)/i.exec(whole);
  const text = whole.slice(hint?.[0].length);
  const separators = hint?.[1] ? [hint[1]] : SEPARATORS;
  const found = hasHeader ? findHeader(text, separators) : undefined;
  if (!found) {
    const syntax = { separator: likeliestSeparator(text, separators) };
    return { header: null, rowsAbove: [], rows: readRows(text, syntax), syntax };
  }

  const { line, separator, linesAbove } = found;
  const syntax = syntaxOf(text, line.text, separator);
  const rows = readRows(text.slice(line.start), syntax, { firstNumber: line.number });
  const header = rows.shift()?.cells ?? [];
  const isFull = (above: Line) =>
    above.text.split(separator).filter((cell) => /[^\s"]/.test(cell)).length >= Math.min(3, header.length);
  const repeatsHeader = ({ cells }: CsvRow) => header.every((name, index) => cells[index] === name);
  return {
    header,
    rowsAbove: linesAbove.filter(isFull).map(({ number }) => number),
    rows: rows.filter((row) => !repeatsHeader(row)),
    syntax,
  };
}
