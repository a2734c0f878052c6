import type { VaultRecord } from "../../record/record.ts";
import { fixupRecord } from "../../record/validate.ts";
import { checkLimits, withDeepPartsAsText } from "../../record/limits.ts";
import { isObject } from "../../json.ts";
import { RecordError, type RecordErrorCode } from "../../record/fields/errors.ts";
import type { Draft, DraftFile, ImportFormat, OwnRecord, Source } from "./draft.ts";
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
  /** Their attachments carry no content. */
  records: VaultRecord[];
  /** How to read the content of each attachment, by its digest. Read them in this order, and one at a time. */
  contents: Map<string, DraftFile["read"]>;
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

const SKIP_CODES: Partial<Record<RecordErrorCode, SkipCode>> = {
  RecordTooLarge: "TooLarge",
  NestedTooDeeply: "NestedTooDeeply",
};

/** Our own records were in a vault, so no limit refuses them. Only nesting that nothing can handle is changed. */
function manageable(entry: Draft | OwnRecord): Draft | OwnRecord {
  if (!("record" in entry)) return entry;
  const record = withDeepPartsAsText(entry.record);
  return record === entry.record
    ? entry
    : { ...entry, record, repairs: [...(entry.repairs ?? []), "NestingKeptAsText"] };
}

function recordsOrReason(entry: Draft | OwnRecord, now: number): VaultRecord[] | SkipCode {
  try {
    if ("record" in entry) return isObject(entry.record) ? [fixupRecord(entry.record)] : "IllegalValue";
    if (entry.skip) return entry.skip;
    if (entry.addresses.some(isFirefoxAccount)) return "FirefoxAccount";
    if (isEmpty(entry)) return "Empty";
    const records = recordsOf(entry, now);
    for (const record of records) checkLimits(record);
    return records;
  } catch (error) {
    if (error instanceof RecordError) return SKIP_CODES[error.code] ?? "IllegalValue";
    throw error;
  }
}

function keepAccountsApart(collected: Pick<Collected, "repaired">, rowOf: Map<VaultRecord, number>): void {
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
  { isEncodingGuessed = false, mostBytes = LIMITS.archiveBytes } = {},
): Promise<Collected> {
  const collected: Omit<Collected, "contents"> = { format, records: [], rows: [], skipped: [], repaired: [] };
  const attachments = new AttachmentReader(mostBytes);
  const ids = new Set<string>();
  /** The rows of other programs' records. Our own come back untouched. */
  const foreignRows = new Map<VaultRecord, number>();
  const now = Date.now();
  for (const [row, given] of rows) {
    const entry = manageable(given);
    const records = recordsOrReason(entry, now);
    if (typeof records === "string") {
      collected.skipped.push({ row, code: records, name: nameOf(entry) });
      continue;
    }
    const repairs = new Set(entry.repairs);
    if (isEncodingGuessed && /\P{ASCII}/u.test(JSON.stringify(records))) repairs.add("EncodingGuessed");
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
  return { ...collected, contents: attachments.contents };
}
