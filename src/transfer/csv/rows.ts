import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

export interface Syntax {
  separator: string;
  /** A space follows each separator, and belongs to no value. */
  isPadded?: boolean;
  /** KeePass writes `\"` and `\\` inside quotes. */
  usesBackslashes?: boolean;
}

export interface CsvRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
  quoted: boolean[];
  /** The text ends in this row, with no line end. */
  isOpen: boolean;
}

const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

function closingQuote(text: string, from: number, { usesBackslashes }: Syntax): number {
  if (usesBackslashes) {
    for (let at = from; at < text.length; at += text[at] === "\\" ? 2 : 1) if (text[at] === '"') return at;
    return -1;
  }
  let at = text.indexOf('"', from);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** Only when the whole row is padded: in a row typed without padding, a leading space is the value's own. */
function removePadding({ cells, quoted }: CsvRow): void {
  const isPaddable = (cell: string, index: number) => index > 0 && !quoted[index] && cell !== "";
  if (cells.some((cell, index) => isPaddable(cell, index) && !cell.startsWith(" "))) return;
  for (const [index, cell] of cells.entries()) if (isPaddable(cell, index)) cells[index] = cell.slice(1);
}

/**
 * Splits CSV text into rows, passing over blank ones. It is ours because Firefox's layout needs to know which
 * cells were quoted, and the libraries that tell are too slow in a browser for a large file.
 */
export function* readRows(text: string, syntax: Syntax, firstNumber = 1): Generator<CsvRow, undefined> {
  const separator = syntax.separator.charCodeAt(0);
  const endsCell = (code: number) => code === separator || code === LF || code === CR || Number.isNaN(code);
  let at = 0;

  function readCell(row: CsvRow): void {
    const opening = syntax.isPadded && text.charCodeAt(at) === SPACE ? at + 1 : at;
    const isQuoted = text.charCodeAt(opening) === QUOTE;
    row.quoted.push(isQuoted);
    if (!isQuoted) {
      const start = at;
      while (!endsCell(text.charCodeAt(at))) at++;
      row.cells.push(text.slice(start, at));
      return;
    }
    const closing = closingQuote(text, opening + 1, syntax);
    for (at = closing + 1; text.charCodeAt(at) === SPACE;) at++;
    if (closing < 0 || !endsCell(text.charCodeAt(at))) throw new ImportError("BrokenQuotes", row.number);
    const inner = text.slice(opening + 1, closing);
    row.cells.push(syntax.usesBackslashes ? inner.replace(/\\(["\\])/g, "$1") : inner.replaceAll('""', '"'));
  }

  for (let number = firstNumber; at < text.length; number++) {
    const row: CsvRow = { number, cells: [], quoted: [], isOpen: false };
    do {
      if (row.cells.length === LIMITS.columns) throw new ImportError("TooManyColumns", number);
      readCell(row);
    } while (text.charCodeAt(at++) === separator);
    row.isOpen = at > text.length;
    if (text.charCodeAt(at - 1) === CR && text.charCodeAt(at) === LF) at++;
    if (syntax.isPadded) removePadding(row);
    if (row.cells.some((cell) => cell.trim() !== "")) yield row;
  }
}
