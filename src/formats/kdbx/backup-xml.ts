import { base64 } from "@scure/base";
import { changeTimeOf, isLogin, type VaultRecord } from "../../record/record.ts";
import type { Login } from "../../login/login.ts";
import { randomBytes } from "../../vault/crypto/cipher.ts";
import { toUtf8 } from "../bytes.ts";
import { writeEntryTime, type EntryField } from "./entry.ts";
import { OWN_DATA_KEY, writeOwnData } from "./own-entry.ts";
import type { Mask } from "./protection.ts";
import { displayable, shown } from "./shown.ts";

export interface Envelope {
  mask: Mask;
  /** Where each attachment's content stands in the inner header, by its digest. */
  positions: Map<string, number>;
}

interface Group {
  records: VaultRecord[];
  groups: Map<string, Group>;
}

const DEEPEST_GROUP = 32;
const PROTECTED_VALUE = /(?<=<Value Protected="True">)[^<]+/g;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

const escaped = (text: string) => text.replace(/[&<>]/g, (character) => ESCAPES[character] ?? "");
const element = (name: string, content: string | number) => `<${name}>${content}</${name}>`;
const newUuid = () => base64.encode(randomBytes(16));
const newGroup = (): Group => ({ records: [], groups: new Map() });

function groupNames({ folder }: VaultRecord): string[] {
  if (!folder) return [];
  const names = displayable(folder).split("/");
  return names.length > DEEPEST_GROUP || names.includes("") ? [names.join("/")] : names;
}

function groupTree(records: readonly VaultRecord[]): Group {
  const root = newGroup();
  for (const record of records) {
    let group = root;
    for (const name of groupNames(record)) {
      const inner = group.groups.get(name) ?? newGroup();
      group.groups.set(name, inner);
      group = inner;
    }
    group.records.push(record);
  }
  return root;
}

function timesXml(record: VaultRecord, modified: number, expires?: number): string {
  return element(
    "Times",
    element("CreationTime", writeEntryTime(record.timeCreated)) +
      element("LastModificationTime", writeEntryTime(modified || record.timeCreated)) +
      element("LastAccessTime", writeEntryTime(record.timeLastUsed || record.timeCreated)) +
      element("ExpiryTime", writeEntryTime(expires ?? record.timeCreated)) +
      element("Expires", expires === undefined ? "False" : "True") +
      // KeePassXC refuses a file whose count is past 31 bits.
      element("UsageCount", Math.min(record.timesUsed, 2 ** 31 - 1)),
  );
}

function stringsXml(fields: Map<string, EntryField>): string {
  const strings = Array.from(fields, ([name, { value, isProtected }]) => {
    const content = isProtected
      ? `<Value Protected="True">${base64.encode(toUtf8(value))}</Value>`
      : element("Value", escaped(value));
    return element("String", element("Key", escaped(name)) + content);
  });
  return strings.join("");
}

/** KeePass dates a version by when it began, which is when the one before it ended. */
function historyXml(login: Login, uuid: string, fields: Map<string, EntryField>): string {
  const oldestFirst = login.history?.toReversed() ?? [];
  const versions = oldestFirst.map(({ password }, index) => {
    const earlier = new Map([...fields].filter(([name]) => ["Title", "UserName", "URL"].includes(name)));
    earlier.set("Password", { value: password, isProtected: true });
    const times = timesXml(login, oldestFirst[index - 1]?.time ?? 0);
    return element("Entry", element("UUID", uuid) + times + stringsXml(earlier));
  });
  return versions.join("");
}

/** Its protected values are not masked yet. */
function entryXml(record: VaultRecord, { positions }: Envelope): string {
  const uuid = newUuid();
  const { fields, tags, expires, attachments, customData } = shown(record);
  const binaries = Array.from(attachments, ([name, { digest }]) => {
    const position = positions.get(digest);
    return position === undefined
      ? ""
      : element("Binary", `${element("Key", escaped(name))}<Value Ref="${position}"/>`);
  });
  const items = Array.from(
    customData.set(OWN_DATA_KEY, writeOwnData(record, uuid, positions)),
    ([key, value]) => element("Item", element("Key", key) + element("Value", value)),
  );
  return element(
    "Entry",
    element("UUID", uuid) +
      element("Tags", escaped(tags.join(","))) +
      timesXml(record, changeTimeOf(record), expires) +
      stringsXml(fields) +
      binaries.join("") +
      element("CustomData", items.join("")) +
      element("History", isLogin(record) ? historyXml(record, uuid, fields) : ""),
  );
}

/** One odd record must not cost the others their backup. Reading the file back shows which one is missing. */
function maskedEntryXml(record: VaultRecord, envelope: Envelope): string {
  let xml;
  try {
    xml = entryXml(record, envelope);
  } catch {
    return "";
  }
  // Only now, since the key stream must not move for an entry that is left out.
  return xml.replace(PROTECTED_VALUE, (value) => base64.encode(envelope.mask(base64.decode(value))));
}

function* groupXml(name: string, { records, groups }: Group, envelope: Envelope): Generator<string> {
  yield `<Group>${element("UUID", newUuid())}${element("Name", escaped(name))}`;
  for (const record of records) yield maskedEntryXml(record, envelope);
  for (const [innerName, inner] of groups) yield* groupXml(innerName, inner, envelope);
  yield "</Group>";
}

/** The database's XML, a piece at a time. */
export function* backupXml(records: readonly VaultRecord[], envelope: Envelope): Generator<string> {
  const meta =
    element("Generator", OWN_DATA_KEY) +
    element("DatabaseName", "Keystile backup") +
    element("RecycleBinEnabled", "True") +
    element("HistoryMaxItems", -1) +
    element("HistoryMaxSize", -1);
  yield `<?xml version="1.0" encoding="utf-8" standalone="yes"?><KeePassFile>${element("Meta", meta)}<Root>`;
  yield* groupXml("Keystile", groupTree(records), envelope);
  yield "</Root></KeePassFile>";
}
