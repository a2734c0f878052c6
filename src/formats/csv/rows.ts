import Papa from "papaparse";
import { ImportError } from "../errors.ts";
import { checkEntryCount, LIMITS } from "../limits.ts";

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

/** A row as one program's own code sees it. */
export interface NamedCells {
  /** The cell under a header, which is given in lower case without punctuation. Empty when there is none. */
  get(name: string): string;
  /** The cells past the last header. */
  extra: string[];
  /** How many cells are not empty. */
  filled: number;
}

interface Range {
  firstNumber?: number;
  /** Reads only so many rows, and stops quietly at a fault. */
  peek?: number;
}

/** Rewrites the two dialects that the parser does not know. */
function asStandardCsv(text: string, { separator, isPadded, usesBackslashes }: Syntax): string {
  if (usesBackslashes) return text.replace(/\\(["\\])/g, (_, escaped) => (escaped === '"' ? '""' : "\\"));
  if (!isPadded) return text;
  const quotedCell = new RegExp(
    `(?<=^|[\\r\\n]|[${separator.replace(/[\\\]^]/, "\\$&")}]) ?("[^"]*(?:""[^"]*)*")`,
    "g",
  );
  return text.replace(quotedCell, "$1");
}

/** Firefox's layout gives quotes a meaning, and the parser does not report them, so they are looked up in the text. */
function quotingOf(cells: string[], text: string, start: number, separator: string): boolean[] {
  let at = start;
  return cells.map((cell, index) => {
    const isQuoted = text[at] === '"';
    const writtenLength = isQuoted ? cell.replaceAll('"', '""').length + 2 : cell.length;
    if (index < cells.length - 1) at = text.indexOf(separator, at + writtenLength) + 1;
    return isQuoted;
  });
}

/** Only when the whole row is padded: in a row typed without padding, a leading space is the value's own. */
function removePadding({ cells, quoted }: CsvRow): void {
  const isPaddable = (cell: string, index: number) => index > 0 && !quoted[index] && cell !== "";
  if (cells.some((cell, index) => isPaddable(cell, index) && !cell.startsWith(" "))) return;
  for (const [index, cell] of cells.entries()) if (isPaddable(cell, index)) cells[index] = cell.slice(1);
}

function faultIn({ cells, quoted, number }: CsvRow, errors: unknown[]): ImportError | undefined {
  if (cells.length > LIMITS.columns) return new ImportError("TooManyColumns", number);
  if (errors.length > 0) return new ImportError("BrokenQuotes", number);
  const hasStrayLineEnd = cells.some((cell, index) => !quoted[index] && /[\r\n]/.test(cell));
  return hasStrayLineEnd ? new ImportError("DamagedFile", number) : undefined;
}

/** The rows of CSV text, without the blank ones. Windows and Unix line ends may be mixed. */
export function readRows(written: string, syntax: Syntax, { firstNumber = 1, peek }: Range = {}): CsvRow[] {
  const text = asStandardCsv(written.replace(/^\ufeff+/, ""), syntax);
  const newline = /\r\n?|\n/.exec(text)?.[0] === "\r" ? "\r" : "\n";
  const rows: CsvRow[] = [];
  let [number, start] = [firstNumber, 0];

  Papa.parse<string[]>(text, {
    delimiter: syntax.separator,
    newline,
    fastMode: false,
    step({ data: cells, errors, meta: { cursor } }, parser) {
      const quoted = quotingOf(cells, text, start, syntax.separator);
      const row = { number, cells, quoted, isOpen: text[cursor - 1] !== newline };
      start = cursor;
      number++;
      if (!quoted.at(-1)) cells.push(cells.pop()?.replace(/\r+$/, "") ?? "");
      if (syntax.isPadded) removePadding(row);

      const fault = faultIn(row, errors);
      if (fault && !peek) throw fault;
      // A row that is too wide still shows the separator, so that the full reading can name the limit.
      const isReadable = !fault || fault.code === "TooManyColumns";
      // One row more than the limit may be the header.
      if (isReadable && cells.some((cell) => cell.trim() !== "")) checkEntryCount(rows.push(row) - 1);
      if (fault || rows.length === peek) parser.abort();
    },
  });
  return rows;
}
