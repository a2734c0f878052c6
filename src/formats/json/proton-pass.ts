import { isObject } from "../../json.ts";
import { readTime } from "../drafts/dates.ts";
import { addField, addFile, addressesOf, newDraft } from "../drafts/draft.ts";
import type { Draft, DraftAddress, DraftFile, DraftRule, Source } from "../drafts/draft.ts";
import { keepAll, labelOf } from "../drafts/labels.ts";
import { fromRegularExpression, fromWildcards } from "../drafts/rules.ts";
import { readProtonPasskey } from "./proton-passkey.ts";
import { folderPaths, listOf, objectOf, objectsOf, passwordOf } from "./values.ts";
import { sourceOf, textOf, timesOf, without, type Fields } from "./values.ts";

const TRASHED = 2;
const KINDS = new Map<unknown, Draft["kind"]>([
  ["login", undefined],
  ["alias", undefined],
  ["creditCard", "card"],
  ["identity", "identity"],
]);
/** By `mode`. What Proton Pass calls "Exact" (1) is the exact host. */
const RULES: Record<string, DraftRule> = {
  "": "site",
  0: "site",
  1: "host",
  2: "never",
  3: "prefix",
  6: "exact",
};
const MODE = { wildcards: 4, regularExpression: 5 };
/** What the numbers in these fields stand for. */
const CHOICES: Record<string, string[]> = {
  security: ["", "WPA", "WPA2", "WPA3", "WEP"],
  cardType: ["", "", "Visa", "Mastercard", "American Express"],
};
const SIGN_IN_KEYS = [
  "itemUsername",
  "username",
  "itemEmail",
  "password",
  "totpUri",
  "urls",
  "autofillUrls",
  "passkeys",
];

export function protonAddress({ url, mode }: Fields): DraftAddress {
  if (mode === MODE.wildcards) return fromWildcards(textOf(url));
  if (mode === MODE.regularExpression) return fromRegularExpression(textOf(url));
  return { text: textOf(url), rule: RULES[textOf(mode)] ?? "other" };
}

/** `urls` repeats those of `autofillUrls` that have the default rule. */
export function withRules(plain: DraftAddress[], autofillUrls: unknown): DraftAddress[] {
  const ruled = objectsOf(autofillUrls).map(protonAddress);
  const isListed = (list: DraftAddress[], { text }: DraftAddress) =>
    list.some((other) => other.text === text);
  return [
    ...plain.map((address) => ruled.find(({ text }) => text === address.text) ?? address),
    ...ruled.filter((address) => !isListed(plain, address)),
  ];
}

function keepExtraFields(draft: Draft, fields: unknown, section?: string): void {
  for (const { fieldName, type, data } of objectsOf(fields)) {
    const value = textOf(Object.values(objectOf(data))[0]);
    const hidden = type === "hidden" || type === "totp";
    if (type === "totp" && value && !draft.totp && !draft.kind) draft.totp = value;
    else addField(draft, textOf(fieldName), value, { hidden, section, isUserMade: true });
  }
}

/** Keeps the content of a card, an identity, a Wi-Fi key, an SSH key or a custom item. */
export function keepProtonContent(draft: Draft, content: Fields): void {
  const entries = Object.entries(without(content, SIGN_IN_KEYS));
  for (const [key, value] of entries.filter(([, value]) => !Array.isArray(value))) {
    const choice =
      typeof value === "number" && Object.hasOwn(CHOICES, key) ? CHOICES[key]?.[value] : undefined;
    keepAll(draft, { [key]: choice ?? value });
  }
  for (const [key, list] of entries) {
    for (const element of listOf(list)) {
      const { fieldName, sectionName, sectionFields } = objectOf(element);
      if (sectionFields) keepExtraFields(draft, sectionFields, textOf(sectionName));
      else if (fieldName !== undefined) keepExtraFields(draft, [element], labelOf(key.replace(/^extra/, "")));
      else keepAll(draft, { [key]: element });
    }
  }
}

/** The export puts a long id before a file's extension. */
const ownName = (exported: string) => exported.replace(/\.[\w=-]{16,}(?=(?:\.[^.]+)?$)/, "");

function readEntry(entry: Fields, folder: string, files: Map<string, DraftFile>): Draft {
  const data = objectOf(entry.data);
  const [metadata, content] = [objectOf(data.metadata), objectOf(data.content)];
  const username = textOf(content.itemUsername ?? content.username);
  const email = textOf(content.itemEmail ?? entry.aliasEmail);
  const passkeys = objectsOf(content.passkeys);
  const draft = newDraft({
    ...passwordOf(content.password),
    kind: KINDS.has(data.type) ? KINDS.get(data.type) : "note",
    username: username || email,
    addresses: withRules(addressesOf(listOf(content.urls).map(textOf)), content.autofillUrls),
    title: textOf(metadata.name),
    notes: textOf(metadata.note),
    totp: textOf(content.totpUri),
    folder,
    favourite: entry.pinned === true,
    passkeys: passkeys.map(readProtonPasskey),
    fields: timesOf(entry.createTime, entry.modifyTime, entry.lastUseTime),
    modified: readTime(entry.modifyTime),
  });
  if (username) addField(draft, "email", email);
  keepProtonContent(draft, content);
  keepExtraFields(draft, data.extraFields);
  for (const { note } of passkeys) addField(draft, "Passkey note", textOf(note));
  for (const { packageName } of objectsOf(objectOf(objectOf(data.platformSpecific).android).allowedApps))
    addField(draft, "Android app", textOf(packageName));
  for (const name of listOf(entry.files).map(textOf)) addFile(draft, ownName(name), files.get(name));
  if (Number(entry.state) === TRASHED) draft.skip = "Deleted";
  return draft;
}

export function readProtonPass(file: Fields, attachments: DraftFile[]): Source | undefined {
  if (!isObject(file.vaults)) return undefined;
  const entries = objectsOf(Object.values(file.vaults)).flatMap(({ name, items, folders }) => {
    const paths = folderPaths(folders, { id: "folderId", name: "name", parent: "parentFolderId" });
    const folderOf = ({ folderId }: Fields) => [textOf(name), paths.get(folderId)].filter(Boolean).join("/");
    return objectsOf(items).map((entry) => ({ entry, folder: folderOf(entry) }));
  });
  const files = new Map(attachments.map((attachment) => [attachment.name, attachment]));
  return sourceOf("proton-pass-json", entries, ({ entry, folder }) => readEntry(entry, folder, files));
}
