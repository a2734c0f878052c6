import { base64 } from "@scure/base";
import { isLogin, kindOf, type VaultRecord } from "../../record/record.ts";
import { fixupRecord } from "../../record/validate.ts";
import { isObject, sameJson } from "../../json.ts";
import { mergeAddresses } from "../../record/fields/addresses.ts";
import type { Address, CustomField } from "../../record/fields/common.ts";
import { editRecord } from "../../record/edit.ts";
import { RecordError } from "../../record/fields/errors.ts";
import { mergeHistory } from "../../login/merge.ts";
import type { Login } from "../../login/login.ts";
import { fromUtf8, toBase64, toUtf8 } from "../bytes.ts";
import type { OwnRecord } from "../drafts/draft.ts";
import { ImportError } from "../errors.ts";
import { listOf, textOf } from "../json/values.ts";
import { recordsOf } from "../drafts/from-draft.ts";
import { ownRecord, type NamedFile } from "../drafts/own.ts";
import { BROWSER, passwordHistory, type KeePassEntry } from "./entry.ts";
import { shown, shownInFormat1, type Shown } from "./shown.ts";
import { entryDraft } from "./to-draft.ts";

export const OWN_DATA_KEY = "Keystile";
const BACKUP_VERSION = 2;
/** These are compared one by one, or else say nothing about an edit. */
const NOT_COMPARED = ["id", "customFields", "history", "formActionOrigin", "httpRealm"];

/** `written` has the digest of each attachment whose content is in the file. */
export function writeOwnData(record: VaultRecord, uuid: string, written: Map<string, unknown>): string {
  const attachments = record.attachments?.map(({ data, ...reference }) => reference);
  const absent = record.attachments?.flatMap(({ name, digest }) => (written.has(digest) ? [] : name));
  const own = { version: BACKUP_VERSION, uuid, absent, record: { ...record, attachments } };
  return toBase64(toUtf8(JSON.stringify(own)));
}

/** The record that an entry of our backup was written from, and what the entry showed then. */
export interface Original {
  record: VaultRecord;
  written: Shown;
  /** The names of attachments whose content the device did not have. */
  absent: string[];
}

export function originalOf({ customData, uuid }: KeePassEntry): Original | undefined {
  const text = customData.get(OWN_DATA_KEY);
  if (!text) return undefined;
  let data: unknown;
  try {
    data = JSON.parse(fromUtf8(base64.decode(text)));
    const { version, login, record: given = login, uuid: writtenAs, absent } = isObject(data) ? data : {};
    if (isObject(given) && Number(version) <= BACKUP_VERSION) {
      // A clone made in KeePass carries its original's data, but is a record of its own.
      const record = fixupRecord(writtenAs === uuid ? given : { ...given, id: "" });
      const written = version === 1 && isLogin(record) ? shownInFormat1(record) : shown(record);
      return { record, written, absent: listOf(absent).map(textOf) };
    }
  } catch {
    // The entry's ordinary fields still come in.
  }
  if (isObject(data) && Number(data.version) > BACKUP_VERSION) throw new ImportError("NewerExport");
  return undefined;
}

/** The entry as any other database's would be read, but as the kind that it is known to be. */
function readAs(record: VaultRecord, entry: KeePassEntry): VaultRecord[] {
  const draft = entryDraft(entry);
  const kind = kindOf(record);
  if (kind === "card" || kind === "identity" || kind === "note") draft.kind = kind;
  return recordsOf(draft, 0);
}

function editedCustomFields(
  { record, written }: Original,
  before: CustomField[],
  after: CustomField[],
): CustomField[] {
  const isAmong = (fields: CustomField[], field: CustomField) =>
    fields.some((other) => sameJson(other, field));
  const gone = new Set(
    before.filter((field) => !isAmong(after, field)).map(({ name }) => written.customFields.get(name)),
  );
  const kept = record.customFields?.filter((field) => !gone.has(field)) ?? [];
  const withOwnName = (field: CustomField): CustomField => {
    const { name, section } = written.customFields.get(field.name) ?? field;
    return { ...field, name, ...(section && { section }) };
  };
  return [...kept, ...after.filter((field) => !isAmong(before, field)).map(withOwnName)];
}

/** KeePass can show only some rules, so an edit of the addresses there must not loosen the others. */
function withRulesKept(record: VaultRecord, edited: Address[]): Address[] {
  const had = (isLogin(record) || record.kind === "account" ? record.otherAddresses : undefined) ?? [];
  const kept = had.filter(
    ({ url, rule }) => rule === "never" || edited.some((address) => address.url === url),
  );
  return mergeAddresses([...edited, ...kept]);
}

function editedLogin(login: Login, changes: Record<string, unknown>, entry: KeePassEntry): Login {
  if (changes.origin && login.formActionOrigin === login.origin) changes.formActionOrigin = changes.origin;
  const { history, changed } = passwordHistory(entry);
  const edited = editRecord(login, changes, changed);
  if (!changes.password) return edited;
  const known = new Set(edited.history?.map(({ password }) => password.toWellFormed()));
  const meanwhile = history.filter(({ password }) => password && !known.has(password));
  return { ...edited, history: mergeHistory(edited.password, [...(edited.history ?? []), ...meanwhile]) };
}

/** Reads the entry as it was written and as it is now, and applies the difference to the exact record. */
function withEdits(original: Original, entry: KeePassEntry): VaultRecord | undefined {
  const { record, written } = original;
  const [before] = readAs(record, { ...entry, ...written, files: [], settings: [] });
  const [after, ...added] = readAs(record, { ...entry, files: [] });
  // An entry that was given a password or a passkey is no longer the record that it was.
  if (!before || !after || added.length > 0 || kindOf(after) !== kindOf(before)) return undefined;

  const [was, is] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const names = [...was.keys(), ...is.keys()].filter((name) => !NOT_COMPARED.includes(name));
  const differing = names.filter((name) => !sameJson(was.get(name), is.get(name)));
  const changes: Record<string, unknown> = Object.fromEntries(
    differing.map((name) => [name, is.get(name) ?? null]),
  );
  if ("otherAddresses" in changes)
    changes.otherAddresses = withRulesKept(record, (changes.otherAddresses ?? []) as Address[]);
  const customFields = editedCustomFields(original, before.customFields ?? [], after.customFields ?? []);
  if (!sameJson(customFields, record.customFields ?? [])) changes.customFields = customFields;

  if (isLogin(record)) return editedLogin(record, changes, entry);
  const isChanged = Object.keys(changes).length > 0;
  return isChanged ? fixupRecord({ ...record, ...changes, timeChanged: entry.modified }) : record;
}

const isUntouched = (entry: KeePassEntry, written: Shown) =>
  entry.folder === written.folder &&
  entry.expires === written.expires &&
  entry.settings.length === 0 &&
  sameJson(entry.tags, written.tags) &&
  entry.customData.get(BROWSER.hide) === written.customData.get(BROWSER.hide) &&
  entry.fields.size === written.fields.size &&
  [...written.fields].every(([name, { value }]) => entry.fields.get(name)?.value === value);

function editedOrNot(original: Original, entry: KeePassEntry): VaultRecord | undefined {
  try {
    return isUntouched(entry, original.written) ? original.record : withEdits(original, entry);
  } catch (error) {
    if (error instanceof RecordError) return undefined;
    throw error;
  }
}

/** The exact record behind an entry of our backup, with whatever was edited in KeePass since. */
export function restoreEntry(entry: KeePassEntry, original: Original): OwnRecord | undefined {
  const record = entry.isInBin ? undefined : editedOrNot(original, entry);
  if (!record) return undefined;
  const { attachments } = original.written;
  const order = [...attachments.keys()];
  const position = (name: string) => (order.includes(name) ? order.indexOf(name) : order.length);
  const files = entry.files.toSorted(([a], [b]) => position(a) - position(b));
  const found = files.map(([name, file]): NamedFile => [attachments.get(name)?.name ?? name, file]);
  const neverWritten = original.absent.map((name): NamedFile => [name, undefined]);
  return ownRecord(record, [...found, ...neverWritten]);
}
