import type { CustomField, EarlierPassword } from "../login/record.ts";
import type { RepairCode, SkipCode } from "./reasons.ts";

export type ImportFormat =
  | "1password-1pux"
  | "1password-csv"
  | "bitwarden-csv"
  | "bitwarden-json"
  | "chrome-csv"
  | "dashlane-csv"
  | "enpass-csv"
  | "enpass-json"
  | "firefox-csv"
  | "firefox-json"
  | "keepass-csv"
  | "keepass-kdbx"
  | "keepass-xml"
  | "keepassxc-csv"
  | "keeper-csv"
  | "keystile-backup"
  | "keystile-json"
  | "lastpass-csv"
  | "nordpass-csv"
  | "password-safe-csv"
  | "proton-pass-csv"
  | "proton-pass-json"
  | "roboform-csv"
  | "safari-csv"
  | "zoho-csv"
  | "csv"
  | "json"
  | "xml";

/** One entry of a file, in words that every format shares. Nothing in it has been checked. */
export interface Item {
  addresses: string[];
  username: string;
  password: string;
  title?: string;
  notes?: string;
  totp?: string;
  folder?: string;
  customFields: CustomField[];
  history: EarlierPassword[];
  /** Fields that the file gives under the record's own names: times, ids, the target, unknown ones. */
  fields: Record<string, unknown>;
  /** The file calls it a note, a card or the like. With a password it comes in all the same. */
  isOtherKind?: boolean;
  skip?: SkipCode;
  repairs: RepairCode[];
}

/** A record from one of our own exports, which comes back untouched. */
export interface OwnRecord {
  record: unknown;
}

/** `row` is the row in a spreadsheet, or the entry's position in any other file, from 1. */
export type Row = readonly [row: number, entry: Item | OwnRecord];

export interface Source {
  format: ImportFormat;
  rows: Iterable<Row>;
}

export const newItem = (parts: Partial<Item> = {}): Item => ({
  addresses: [],
  username: "",
  password: "",
  customFields: [],
  history: [],
  fields: {},
  repairs: [],
  ...parts,
});

export function addField(item: Item, name: string, value: string, hidden = false): void {
  if (value !== "") item.customFields.push({ name, value, ...(hidden && { hidden }) });
}

export function* numbered<T>(entries: Iterable<T>, read: (entry: T) => Item | OwnRecord): Generator<Row> {
  let row = 0;
  for (const entry of entries) yield [++row, read(entry)];
}
