import { draftFrom, type Layout } from "../columns/cells.ts";
import { fold } from "../columns/names.ts";
import { assignRoles, type ColumnRole } from "../columns/roles.ts";
import { ImportError } from "../errors.ts";
import { newDraft, type Draft, type Row, type Source } from "../drafts/draft.ts";
import { hasLabelledRows, readEnpassRows, readKeeperRows } from "./headerless.ts";
import { readOtherKinds } from "./other-kinds.ts";
import { ANY_PROGRAM, programOf, type Program } from "./programs.ts";
import { readRows, type CsvRow } from "./rows.ts";
import { readTable, type Table } from "./table.ts";
import { TEXT_MARK } from "./write.ts";

/** A person's answer to which column is which. */
export interface ColumnChoice {
  roles: ColumnRole[];
  /** Whether the first row names the columns. */
  hasHeader: boolean;
}

export interface ColumnSurvey extends ColumnChoice {
  /** The header, where there is one, and the rows after it. */
  firstRows: string[][];
}

interface NamedLayout extends Layout {
  /** The header, folded. */
  names: string[];
}

const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 200_000;
const SURVEY_ROWS = 4;
const sampleOf = (rows: CsvRow[]) => rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells);

/** A last row with no line end and fewer cells than any other is where a copy stopped. */
function endsEarly({ rows }: Table, layout: Layout, program: Program): boolean {
  const last = rows.at(-1);
  if (!last?.isOpen || last.cells.length >= layout.header.length) return false;
  const others = rows.slice(0, -1);
  if (others.some(({ cells }) => cells.length <= last.cells.length)) return false;
  const cellsAfterPassword = last.cells.length - 1 - layout.roles.indexOf("password");
  if (cellsAfterPassword < 0 || (!program.hasShortRows && others.length > 0))
    throw new ImportError("TruncatedFile", last.number);
  return cellsAfterPassword === 0 && others.length > 0;
}

function readRow({ cells, quoted }: CsvRow, layout: NamedLayout, program: Program): Draft {
  const hasExtraCells = cells.slice(layout.header.length).some((cell) => cell.trim() !== "");
  if (hasExtraCells && !program.hasLongRows) return newDraft({ skip: "ExtraCells" });

  const draft = draftFrom(
    layout,
    cells.slice(0, layout.header.length).map((cell, index) => (cell === "" && !quoted[index] ? null : cell)),
  );
  // Quotes say that the spaces are meant.
  if (draft.username !== draft.username.trim() && !quoted[layout.roles.indexOf("username")]) {
    draft.username = draft.username.trim();
    draft.repairs.push("UsernameTrimmed");
  }
  program.adjust?.(draft, {
    get: (name) => cells[layout.names.indexOf(name)] ?? "",
    extra: cells.slice(layout.header.length),
    filled: cells.filter(Boolean).length,
  });
  return draft;
}

function* readBody(table: Table, layout: NamedLayout, program: Program): Generator<Row> {
  const mayBeCut = endsEarly(table, layout, program);
  for (const number of table.rowsAbove) yield [number, newDraft({ skip: "AboveHeader" })];
  for (const row of table.rows) {
    const draft = readRow(row, layout, program);
    if (mayBeCut && row.isOpen) draft.repairs.push("MayBeCutShort");
    if (table.syntax.usesBackslashes && /["\\]/.test(draft.password)) draft.repairs.push("BackslashesRead");
    yield [row.number, draft];
  }
}

function sourceOf(table: Table, header: string[], given: ColumnRole[]): Source {
  const program = programOf(header);
  const [names, own] = [header.map(fold), program.ownColumns?.split(" ").map(fold)];
  const roles = given.map((role, index) => (own?.includes(names[index] ?? "") ? "ignored" : role));
  const rows = readBody(table, { ...program, header, roles, names }, program);
  return { format: program.format, rows: program.finish?.(rows) ?? rows };
}

function readChosen(text: string, { roles, hasHeader }: ColumnChoice): Source {
  if (!roles.includes("password") && !roles.includes("labelledLines"))
    throw new ImportError("UnclearColumns");
  const table = readTable(text, { hasHeader });
  const names = table.header ?? (hasHeader ? table.rows.shift()?.cells : []) ?? [];
  const header = roles.map((_, index) => names[index] ?? "");
  return sourceOf(table, header, roles);
}

const isSpreadsheetCopy = (sample: string[][]) =>
  sample.length > 0 &&
  sample.every((cells) => cells.every((cell) => cell === "" || cell.startsWith(TEXT_MARK)));

export function readCsv(text: string, choice?: ColumnChoice): Source {
  if (choice) return readChosen(text, choice);
  const other = readOtherKinds(text);
  if (other) return other;
  const table = readTable(text);
  const { header, rows } = table;
  const sample = sampleOf(rows);
  const firstRows = sampleOf(readRows(text.slice(0, SAMPLE_LENGTH), table.syntax, { peek: SAMPLE_ROWS }));
  if (hasLabelledRows(firstRows) && programOf(header ?? []) === ANY_PROGRAM)
    return readEnpassRows(readTable(text, { hasHeader: false }).rows);
  if (!header) {
    if (sample.every((cells) => cells.length < 2)) throw new ImportError("UnknownFormat");
    const keeper = readKeeperRows(rows);
    if (keeper) return keeper;
    throw new ImportError("UnclearColumns");
  }

  const program = programOf(header);
  const { roles, isClear } = assignRoles(header, sample);
  if (!isClear) throw new ImportError("UnclearColumns");
  if (program.isExact && isSpreadsheetCopy(sample)) throw new ImportError("SpreadsheetCopy");
  return sourceOf(table, header, roles);
}

/** What a person needs in order to map the columns: the first rows, and our best guess. */
export function surveyColumns(text: string): ColumnSurvey {
  const { header, rows } = readTable(text);
  const sample = sampleOf(rows);
  const width = header?.length ?? Math.max(0, ...sample.map((cells) => cells.length));
  const { roles } = assignRoles(header ?? Array<string>(width).fill(""), sample);
  const holdsAddress = sample[0]?.some((cell) => /:\/\/|\w[@.]\w/.test(cell));
  return {
    roles,
    hasHeader: header !== null || !holdsAddress,
    firstRows: (header ? [header, ...sample] : sample).slice(0, SURVEY_ROWS),
  };
}
