import Papa from "papaparse";
import { signInAddress } from "../../record/fields/addresses.ts";
import type { Login } from "../../login/login.ts";
import { looksLikeSeconds } from "../drafts/dates.ts";

export interface CsvOptions {
  /** Adds columns for the title, notes, one-time-code secret and folder after Firefox's own. */
  withDetails?: boolean;
  /** Marks every cell as text. The values are then no longer exact. */
  forSpreadsheet?: boolean;
}

type Columns = Record<string, (login: Login) => string | null>;

/** Spreadsheets take a cell that starts with this for text. */
export const TEXT_MARK = "'";
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Leading zeros keep a date in early 1970 from being read back as seconds. */
const timeCell = (time: number) => (looksLikeSeconds(String(time)) ? `0000${time}` : String(time));

const FIREFOX_COLUMNS: Columns = {
  url: (login) => signInAddress(login) ?? "",
  username: (login) => login.username,
  password: (login) => login.password,
  httpRealm: (login) => login.httpRealm,
  formActionOrigin: (login) => login.formActionOrigin,
  guid: (login) => login.id,
  timeCreated: (login) => timeCell(login.timeCreated),
  timeLastUsed: (login) => timeCell(login.timeLastUsed),
  timePasswordChanged: (login) => timeCell(login.timePasswordChanged),
};

const DETAIL_COLUMNS: Columns = {
  title: (login) => login.title ?? null,
  notes: (login) => login.notes ?? null,
  totp: (login) => login.totp ?? null,
  folder: (login) => login.folder ?? null,
};

const columnsFor = ({ withDetails }: CsvOptions) => ({
  ...FIREFOX_COLUMNS,
  ...(withDetails && DETAIL_COLUMNS),
});

export function writeCsv(logins: readonly Login[], options: CsvOptions = {}): string {
  const columns = columnsFor(options);
  const readers = Object.values(columns);
  const marked = (cell: string | null) => (cell && options.forSpreadsheet ? TEXT_MARK + cell : cell);
  const rows = logins.map((login) => readers.map((read) => marked(read(login))));
  // As Firefox does it: `null` is a bare empty cell, and every other value is quoted.
  const text = Papa.unparse([Object.keys(columns), ...rows], { quotes: true });
  // Without a byte-order mark Excel reads a legacy code page; with one, some managers miss the first column.
  return `${options.forSpreadsheet ? "\ufeff" : ""}${text}\r\n`;
}

/** How many cells of the exact CSV a spreadsheet would run as formulas. */
export function countFormulas(logins: readonly Login[], options: CsvOptions = {}): number {
  const readers = Object.values(columnsFor(options));
  return logins.reduce(
    (sum, login) => sum + readers.filter((read) => FORMULA.test(read(login) ?? "")).length,
    0,
  );
}
