import type { VaultRecord } from "../../record/record.ts";
import { fixupRecord } from "../../record/validate.ts";
import { isObject } from "../../json.ts";
import { RecordError } from "../../record/fields/errors.ts";
import type { Draft, ImportFormat, OwnRecord, Source } from "./draft.ts";
import { LIMITS } from "../limits.ts";
import type { RepairCode, SkipCode } from "./reasons.ts";
import { isFirefoxAccount } from "./addresses.ts";
import { AttachmentReader } from "./attachments.ts";
import { isEmpty, recordsOf } from "./from-draft.ts";
import { distinctTitles } from "./same-names.ts";

export interface Remark<Code> {
  row: number;
  code: Code;
  /** The entry's title or address, by which its owner knows it. */
  name: string;
}

export interface Collected {
  format: ImportFormat;
  records: VaultRecord[];
  /** The row that each record came from. */
  rows: number[];
  skipped: Remark<SkipCode>[];
  repaired: Remark<RepairCode>[];
}

const LONGEST_NAME = 200;

function nameOf(entry: Draft | OwnRecord): string {
  const name =
    "record" in entry
      ? isObject(entry.record) && entry.record.title
      : entry.title || entry.addresses[0]?.text;
  return typeof name === "string" ? name.trim().slice(0, LONGEST_NAME) : "";
}

function recordsOrReason(entry: Draft | OwnRecord, now: number): VaultRecord[] | SkipCode {
  try {
    if ("record" in entry) return isObject(entry.record) ? [fixupRecord(entry.record)] : "IllegalValue";
    if (entry.skip) return entry.skip;
    if (entry.addresses.some(isFirefoxAccount)) return "FirefoxAccount";
    return isEmpty(entry) ? "Empty" : recordsOf(entry, now);
  } catch (error) {
    if (error instanceof RecordError) return "IllegalValue";
    throw error;
  }
}

function keepAccountsApart(collected: Collected, rowOf: Map<VaultRecord, number>): void {
  for (const [login, title] of distinctTitles([...rowOf.keys()])) {
    login.title = title;
    collected.repaired.push({
      row: rowOf.get(login) ?? 0,
      code: "FolderAddedToTitle",
      name: title.slice(0, LONGEST_NAME),
    });
  }
  collected.repaired.sort((a, b) => a.row - b.row);
}

/** Turns a file's entries into valid records, and accounts for every one that is left out or changed. */
export async function collect(
  { format, rows }: Source,
  { isEncodingGuessed = false } = {},
): Promise<Collected> {
  const collected: Collected = { format, records: [], rows: [], skipped: [], repaired: [] };
  const attachments = new AttachmentReader();
  const ids = new Set<string>();
  /** The rows of other programs' records. Our own come back untouched. */
  const foreignRows = new Map<VaultRecord, number>();
  const now = Date.now();
  for (const [row, entry] of rows) {
    const records = recordsOrReason(entry, now);
    // Before the attachments are added, which travel apart.
    const json = JSON.stringify(records);
    if (typeof records === "string" || json.length > LIMITS.entryLength) {
      collected.skipped.push({
        row,
        code: typeof records === "string" ? records : "TooLarge",
        name: nameOf(entry),
      });
      continue;
    }
    const repairs = new Set(entry.repairs);
    if (isEncodingGuessed && /\P{ASCII}/u.test(json)) repairs.add("EncodingGuessed");
    if (records[0] && entry.files?.length) {
      for (const code of await attachments.attach(records[0], entry.files)) repairs.add(code);
    }
    for (const code of repairs) collected.repaired.push({ row, code, name: nameOf(entry) });

    for (const record of records) {
      if (ids.has(record.id)) record.id = "";
      ids.add(record.id);
      collected.records.push(record);
      collected.rows.push(row);
      if (!("record" in entry)) foreignRows.set(record, row);
    }
  }
  keepAccountsApart(collected, foreignRows);
  return collected;
}
