import { base64 } from "@scure/base";
import { isObject, sameJson } from "../../json.ts";
import { applyChanges } from "../../login/edit.ts";
import { mergeHistory } from "../../login/merge.ts";
import { NO_SITE } from "../../login/no-site.ts";
import type { CustomField, Login } from "../../login/record.ts";
import { fixup } from "../../login/validate.ts";
import { fromUtf8, toUtf8 } from "../bytes.ts";
import { toLogin } from "../collect.ts";
import { ImportError } from "../errors.ts";
import type { OwnRecord } from "../item.ts";
import {
  entryItem,
  EXTRA_ADDRESS,
  isCustomName,
  passwordHistory,
  totpAddress,
  type EntryField,
  type KeePassEntry,
} from "./entry.ts";

export const OWN_DATA_KEY = "Keystile";
const BACKUP_VERSION = 1;
const EDITABLE = ["origin", "username", "password", "title", "notes", "totp", "folder", "alsoOn"] as const;

/** Text that XML can hold and that KeePassXC saves again unchanged. The exact value is in the entry's own data. */
export const displayable = (text: string): string =>
  text
    .toWellFormed()
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "\ufffd");

/** KeePass needs each field's name to be unique, and gives some names a meaning. */
function shownCustomFields({ customFields = [] }: Login): Map<string, CustomField> {
  const shown = new Map<string, CustomField>();
  for (const [index, field] of customFields.entries()) {
    let name = displayable(field.name);
    while (!name.trim() || !isCustomName(name) || shown.has(name)) name = `${index + 1}. ${name}`;
    shown.set(name, field);
  }
  return shown;
}

/** The fields that KeePass shows for a record. Restoring compares with these, so they are part of the format. */
export function shownFields(login: Login): Map<string, EntryField> {
  const { origin, totp, alsoOn = [] } = login;
  const address = origin === NO_SITE ? "" : origin;
  const fields = new Map<string, EntryField>();
  const show = (name: string, value: string, isProtected = false) =>
    fields.set(name, { value: isProtected ? value.toWellFormed() : displayable(value), isProtected });

  show("Title", login.title || address.replace(/^https?:\/\//, ""));
  show("UserName", login.username);
  show("Password", login.password, true);
  show("URL", address);
  show("Notes", login.notes ?? "");
  if (totp) show("otp", /^[a-z2-7\s=-]+$/i.test(totp) ? totpAddress(totp) : totp, true);
  for (const [index, other] of alsoOn.entries())
    show(index ? `${EXTRA_ADDRESS}_${index}` : EXTRA_ADDRESS, other);
  for (const [name, { value, hidden }] of shownCustomFields(login)) show(name, value, hidden);
  return fields;
}

export const writeOwnData = (login: Login, uuid: string): string =>
  base64.encode(toUtf8(JSON.stringify({ version: BACKUP_VERSION, uuid, login })));

function readOwnData({ ownData = "", uuid }: KeePassEntry): Login | undefined {
  let data: unknown;
  try {
    data = JSON.parse(fromUtf8(base64.decode(ownData)));
    if (isObject(data) && data.version === BACKUP_VERSION && isObject(data.login))
      // A clone made in KeePass carries its original's data, but is a record of its own.
      return fixup(data.uuid === uuid ? data.login : { ...data.login, id: "" });
  } catch {
    // The entry's ordinary fields still come in.
  }
  if (isObject(data) && Number(data.version) > BACKUP_VERSION) throw new ImportError("NewerExport");
  return undefined;
}

function editedCustomFields(login: Login, written: CustomField[], found: CustomField[]): CustomField[] {
  const originals = shownCustomFields(login);
  const isAmong = (fields: CustomField[], field: CustomField) =>
    fields.some((other) => sameJson(other, field));
  const gone = new Set(
    written.filter((field) => !isAmong(found, field)).map(({ name }) => originals.get(name)),
  );
  const kept = login.customFields?.filter((field) => !gone.has(field)) ?? [];
  return [...kept, ...found.filter((field) => !isAmong(written, field))];
}

/** Reads the entry as it was written and as it is now, and applies the difference to the exact record. */
function withEdits(login: Login, entry: KeePassEntry, asWritten: KeePassEntry): Login {
  const [before, after] = [toLogin(entryItem(asWritten), 0), toLogin(entryItem(entry), 0)];
  const changes: Record<string, unknown> = {};
  for (const field of EDITABLE)
    if (!sameJson(before[field], after[field])) changes[field] = after[field] ?? null;
  if (changes.origin && login.formActionOrigin === login.origin) changes.formActionOrigin = changes.origin;
  const customFields = editedCustomFields(login, before.customFields ?? [], after.customFields ?? []);
  if (!sameJson(customFields, login.customFields ?? [])) changes.customFields = customFields;

  const { history, changed } = passwordHistory(entry);
  const edited = applyChanges(login, changes, changed);
  if (!changes.password) return edited;
  const known = new Set(edited.history?.map(({ password }) => password.toWellFormed()));
  const meanwhile = history.filter(({ password }) => password && !known.has(password));
  return { ...edited, history: mergeHistory(edited.password, [...(edited.history ?? []), ...meanwhile]) };
}

/** The exact record behind an entry of our backup, with whatever was edited in KeePass since. */
export function restoreEntry(entry: KeePassEntry): OwnRecord | undefined {
  const login = entry.ownData && entry.password && !entry.isInBin ? readOwnData(entry) : undefined;
  if (!login) return undefined;
  const asWritten = {
    ...entry,
    fields: shownFields(login),
    folder: displayable(login.folder ?? ""),
    tags: "",
  };
  const isUntouched =
    entry.folder === asWritten.folder &&
    entry.tags === "" &&
    entry.fields.size === asWritten.fields.size &&
    [...asWritten.fields].every(([name, { value }]) => entry.fields.get(name)?.value === value);
  return { record: isUntouched ? login : withEdits(login, entry, asWritten) };
}
