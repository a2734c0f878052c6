import { base64 } from "@scure/base";
import type { Login } from "../../login/record.ts";
import { randomBytes } from "../../vault/cipher.ts";
import { toUtf8 } from "../bytes.ts";
import { writeEntryTime, type EntryField } from "./entry.ts";
import { displayable, OWN_DATA_KEY, shownFields, writeOwnData } from "./own-entry.ts";
import type { Mask } from "./protection.ts";

interface Group {
  logins: Login[];
  groups: Map<string, Group>;
}

const DEEPEST_GROUP = 32;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

const escaped = (text: string) => text.replace(/[&<>]/g, (character) => ESCAPES[character] ?? "");
const element = (name: string, content: string | number) => `<${name}>${content}</${name}>`;
const newUuid = () => base64.encode(randomBytes(16));
const newGroup = (): Group => ({ logins: [], groups: new Map() });

function groupNames({ folder }: Login): string[] {
  if (!folder) return [];
  const names = displayable(folder).split("/");
  return names.length > DEEPEST_GROUP || names.includes("") ? [names.join("/")] : names;
}

function groupTree(logins: readonly Login[]): Group {
  const root = newGroup();
  for (const login of logins) {
    let group = root;
    for (const name of groupNames(login)) {
      const inner = group.groups.get(name) ?? newGroup();
      group.groups.set(name, inner);
      group = inner;
    }
    group.logins.push(login);
  }
  return root;
}

function versionXml(
  login: Login,
  uuid: string,
  modified: number,
  fields: Map<string, EntryField>,
  mask: Mask,
): string {
  const times =
    element("CreationTime", writeEntryTime(login.timeCreated)) +
    element("LastModificationTime", writeEntryTime(modified)) +
    element("LastAccessTime", writeEntryTime(login.timeLastUsed || login.timeCreated)) +
    element("Expires", "False") +
    // KeePassXC refuses a file whose count is past 31 bits.
    element("UsageCount", Math.min(login.timesUsed, 2 ** 31 - 1));
  const strings = Array.from(fields, ([name, { value, isProtected }]) => {
    const content = isProtected
      ? `<Value Protected="True">${base64.encode(mask(toUtf8(value)))}</Value>`
      : element("Value", escaped(value));
    return element("String", element("Key", escaped(name)) + content);
  });
  return element("UUID", uuid) + element("Times", times) + strings.join("");
}

function entryXml(login: Login, mask: Mask): string {
  const uuid = newUuid();
  const fields = shownFields(login);
  const current = versionXml(login, uuid, login.timePasswordChanged || login.timeCreated, fields, mask);
  const ownData = element("Item", element("Key", OWN_DATA_KEY) + element("Value", writeOwnData(login, uuid)));

  // KeePass dates a version by when it began, which is when the one before it ended.
  const oldestFirst = login.history?.toReversed() ?? [];
  const versions = oldestFirst.map(({ password }, index) => {
    const earlier = new Map([...fields].filter(([name]) => ["Title", "UserName", "URL"].includes(name)));
    earlier.set("Password", { value: password, isProtected: true });
    return element(
      "Entry",
      versionXml(login, uuid, oldestFirst[index - 1]?.time || login.timeCreated, earlier, mask),
    );
  });
  return element("Entry", current + element("CustomData", ownData) + element("History", versions.join("")));
}

function* groupXml(name: string, { logins, groups }: Group, mask: Mask): Generator<string> {
  yield `<Group>${element("UUID", newUuid())}${element("Name", escaped(name))}`;
  for (const login of logins) yield entryXml(login, mask);
  for (const [innerName, inner] of groups) yield* groupXml(innerName, inner, mask);
  yield "</Group>";
}

/** The database's XML, a piece at a time. */
export function* backupXml(logins: readonly Login[], mask: Mask): Generator<string> {
  const meta =
    element("Generator", OWN_DATA_KEY) +
    element("DatabaseName", "Keystile backup") +
    element("RecycleBinEnabled", "True") +
    element("HistoryMaxItems", -1) +
    element("HistoryMaxSize", -1);
  yield `<?xml version="1.0" encoding="utf-8" standalone="yes"?><KeePassFile>${element("Meta", meta)}<Root>`;
  yield* groupXml("Keystile", groupTree(logins), mask);
  yield "</Root></KeePassFile>";
}
