import { base64urlnopad, hex } from "@scure/base";
import { readTime } from "../drafts/dates.ts";
import { addField, addFile, newDraft } from "../drafts/draft.ts";
import type { Draft, DraftAddress, DraftFile, DraftPasskey, DraftRule, Source } from "../drafts/draft.ts";
import { keepAll } from "../drafts/labels.ts";
import { fromRegularExpression } from "../drafts/rules.ts";
import { folderPaths, listOf, objectOf, objectsOf, passwordOf, setFolder } from "./values.ts";
import { sourceOf, textOf, timesOf, without, type Fields } from "./values.ts";

/** By `type`. 1 is a login; SSH keys, bank accounts and whatever comes later are notes. */
const KINDS: Record<string, Draft["kind"]> = { 1: undefined, 3: "card", 4: "identity" };
/** By `match`, where 4 is a regular expression. */
const RULES: Record<string, DraftRule> = {
  "": "site",
  0: "site",
  1: "host",
  2: "prefix",
  3: "exact",
  5: "never",
};
const HIDDEN_FIELD = 1;
const LINKED_FIELD = 3;
/** By `linkedId`. */
const LINK_SECTIONS: Record<string, string> = {
  100: "Was linked to the username",
  101: "Was linked to the password",
};
const ENTRY_KEYS =
  `id organizationId folderId collectionIds type name notes favorite reprompt fields login secureNote
  card identity passwordHistory creationDate revisionDate deletedDate archivedDate attachments key object`.split(
    /\s+/,
  );
const LOGIN_KEYS = ["username", "password", "totp", "uris", "fido2Credentials", "passwordRevisionDate"];

function addressOf({ uri, match }: Fields): DraftAddress {
  if (textOf(match) === "4") return fromRegularExpression(textOf(uri));
  return { text: textOf(uri), rule: RULES[textOf(match)] ?? "other" };
}

/** Bitwarden writes the ids that it made as GUIDs, and others as base64 behind a mark. */
function credentialIdOf(id: string): string {
  const digits = id.replaceAll("-", "");
  return /^[\da-f]{32}$/i.test(digits) ? base64urlnopad.encode(hex.decode(digits)) : id.replace(/^b64\./, "");
}

const passkeyOf = (credential: Fields): DraftPasskey => ({
  rpId: textOf(credential.rpId),
  rpName: textOf(credential.rpName),
  credentialId: credentialIdOf(textOf(credential.credentialId)),
  userHandle: textOf(credential.userHandle),
  userName: textOf(credential.userName),
  userDisplayName: textOf(credential.userDisplayName),
  key: textOf(credential.keyValue),
  counter: Number(credential.counter),
  discoverable: textOf(credential.discoverable) !== "false",
  timeCreated: readTime(credential.creationDate),
});

/** A linked field has no value of its own. A copy of what it points to would go stale, so only its name is kept. */
function readField(draft: Draft, { name, value, type, linkedId }: Fields): void {
  const isLinked = Number(type) === LINKED_FIELD;
  const section = isLinked ? (LINK_SECTIONS[Number(linkedId)] ?? "Was linked to another field") : undefined;
  addField(draft, textOf(name), textOf(value), {
    hidden: Number(type) === HIDDEN_FIELD,
    section,
    isUserMade: true,
  });
  if (isLinked) draft.repairs.push("LinkNotKept");
}

function readEntry(entry: Fields, folders: Map<unknown, string>, files: DraftFile[]): Draft {
  const login = objectOf(entry.login);
  const history = objectsOf(entry.passwordHistory).map(({ password, lastUsedDate }) => ({
    password: textOf(password),
    time: readTime(lastUsedDate) ?? 0,
  }));
  const lastChange = history.reduce((latest, { time }) => Math.max(latest, time), 0);
  const type = textOf(entry.type ?? 1);
  const draft = newDraft({
    ...passwordOf(login.password),
    kind: Object.hasOwn(KINDS, type) ? KINDS[type] : "note",
    username: textOf(login.username),
    addresses: objectsOf(login.uris).map(addressOf),
    title: textOf(entry.name),
    notes: textOf(entry.notes),
    totp: textOf(login.totp),
    favourite: Boolean(entry.favorite),
    archived: Boolean(entry.archivedDate),
    reprompt: Boolean(Number(entry.reprompt)),
    history,
    passkeys: objectsOf(login.fido2Credentials).map(passkeyOf),
    files,
    fields: timesOf(entry.creationDate, login.passwordRevisionDate ?? (lastChange || entry.creationDate)),
    modified: readTime(entry.revisionDate),
  });
  setFolder(
    draft,
    [entry.folderId, ...listOf(entry.collectionIds)].map((id) => folders.get(id ?? "")),
  );
  keepAll(draft, { ...objectOf(entry.card), ...objectOf(entry.identity) });
  keepAll(draft, { ...without(entry, ENTRY_KEYS), ...without(login, LOGIN_KEYS) });
  for (const field of objectsOf(entry.fields)) readField(draft, field);
  for (const { fileName } of objectsOf(entry.attachments)) {
    if (!files.some(({ name }) => name === fileName)) addFile(draft, textOf(fileName), undefined);
  }
  if (entry.deletedDate) draft.skip = "Deleted";
  return draft;
}

/** A folder's name has lost the characters that a file name cannot hold. */
const asFolderName = (name: string) => name.replace(/[\\/:*?"<>|_\s.]/g, "");

/** The zip has a folder for each entry with attachments, named by the entry's id or by its name. */
function attachmentsByOwner(entries: Fields[], attachments: DraftFile[]) {
  const owners = new Map<string, Fields | undefined>();
  for (const entry of attachments.length > 0 ? entries : []) {
    for (const name of new Set([textOf(entry.id), textOf(entry.name)].map(asFolderName).filter(Boolean)))
      owners.set(name, owners.has(name) ? undefined : entry);
  }
  const files = new Map<Fields | undefined, DraftFile[]>();
  for (const file of attachments) {
    const slash = file.name.lastIndexOf("/");
    const owner = owners.get(asFolderName(file.name.slice(0, slash + 1)));
    const owned = files.get(owner) ?? [];
    owned.push({ ...file, name: file.name.slice(slash + 1) });
    files.set(owner, owned);
  }
  return files;
}

export function readBitwarden(file: Fields, attachments: DraftFile[]): Source | undefined {
  const entries = objectsOf(file.items);
  const isBitwarden =
    "encrypted" in file ||
    entries.some((entry) => "password" in objectOf(entry.login) || "secureNote" in entry);
  if (!Array.isArray(file.items) || !isBitwarden) return undefined;
  const folders = folderPaths([...listOf(file.folders), ...listOf(file.collections)], {
    id: "id",
    name: "name",
  });
  const files = attachmentsByOwner(entries, attachments);
  return sourceOf("bitwarden-json", entries, (entry) => readEntry(entry, folders, files.get(entry) ?? []));
}
