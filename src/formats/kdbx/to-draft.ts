import { addField, addFile, newDraft, type Draft, type DraftAddress } from "../drafts/draft.ts";
import { listOf, parseObject, textOf } from "../json/values.ts";
import { fromWildcards } from "../drafts/rules.ts";
import { findCode } from "./codes.ts";
import { BROWSER, EXTRA_ADDRESS, MARK_TAGS, passwordHistory, type KeePassEntry } from "./entry.ts";
import { findPasskey, PASSKEY_FIELDS } from "./passkey.ts";
import { STANDARD_FIELDS } from "./placeholders.ts";

/** KeePassXC takes an address in quotes to mean that very page, and `*` to mean anything. */
function addressOf(written: string): DraftAddress {
  const text = written.trim();
  const quoted = /^"(.+)"$/.exec(text)?.[1];
  if (quoted) return { text: quoted, rule: "exact" };
  return text.includes("*") ? fromWildcards(text) : { text };
}

function applyBrowserSettings(draft: Draft, { customData, fields }: KeePassEntry): void {
  // Before version 2.4 the hosts that the user had allowed or refused were a field.
  const sites = parseObject(customData.get(BROWSER.sites) ?? fields.get(BROWSER.sites)?.value ?? "");
  for (const host of listOf(sites?.Deny)) draft.addresses.push({ text: textOf(host), rule: "never" });
  if (customData.get(BROWSER.onlyHttpAuth) === "true") draft.fields.httpRealm = textOf(sites?.Realm);
  if (customData.get(BROWSER.hide) !== "true") return;
  for (const address of draft.addresses) if (address.rule !== "other") address.rule = "never";
}

export function entryDraft(entry: KeePassEntry): Draft {
  const value = (name: string) => entry.fields.get(name)?.value ?? "";
  const { history, changed } = passwordHistory(entry);
  const extraAddresses = [...entry.fields.keys()].filter((name) => name.startsWith(EXTRA_ADDRESS));
  const [code, passkey] = [findCode(value), findPasskey(value)];
  const marks = [MARK_TAGS.favourite, MARK_TAGS.archived, passkey && MARK_TAGS.passkey];
  const draft = newDraft({
    addresses: ["URL", ...extraAddresses].map(value).map(addressOf),
    username: value("UserName"),
    password: value("Password"),
    title: value("Title"),
    notes: value("Notes"),
    totp: code?.totp,
    folder: entry.folder,
    tags: entry.tags.filter((tag) => !marks.includes(tag)),
    favourite: entry.tags.includes(MARK_TAGS.favourite),
    archived: entry.tags.includes(MARK_TAGS.archived),
    expires: entry.expires,
    modified: entry.modified,
    history: history.filter(({ password }) => password !== ""),
    passkeys: passkey ? [passkey] : [],
    fields: {
      timeCreated: entry.created || null,
      timePasswordChanged: changed,
      timeLastUsed: entry.accessed,
      timesUsed: entry.uses,
    },
    ...(entry.isInBin && { skip: "Deleted" }),
  });
  applyBrowserSettings(draft, entry);

  const taken = new Set([...STANDARD_FIELDS, ...extraAddresses, ...PASSKEY_FIELDS, ...(code?.names ?? [])]);
  for (const [name, field] of entry.fields) {
    const hidden = field.isProtected || /Otp-Secret|TOTP Seed/.test(name);
    if (!taken.has(name)) addField(draft, name, field.value, { hidden, isUserMade: true });
  }
  for (const { name, value, section } of entry.settings) addField(draft, name, value, { section });
  for (const [name, file] of entry.files) addFile(draft, name, file);
  return draft;
}
