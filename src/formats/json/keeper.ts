import { isObject } from "../../json.ts";
import { readTime } from "../drafts/dates.ts";
import { addFile, newDraft, type Draft, type DraftPasskey, type Source } from "../drafts/draft.ts";
import { keep, keepAll, labelOf } from "../drafts/labels.ts";
import {
  listOf,
  objectOf,
  objectsOf,
  passwordOf,
  setFolder,
  sourceOf,
  textOf,
  without,
  type Fields,
} from "./values.ts";

const KINDS = new Map<unknown, Draft["kind"]>([
  [undefined, undefined],
  ["login", undefined],
  ["general", undefined],
  ["bankCard", "card"],
  ["address", "identity"],
  ["contact", "identity"],
]);
const SECRET_TYPES = [
  "secret",
  "pinCode",
  "password",
  "accountNumber",
  "licenseNumber",
  "oneTimeCode",
  "otp",
];
const RECORD_KEYS =
  `uid $type title login password login_url notes custom_fields folders references attachments schema
  last_modified`.split(/\s+/);

const passkeyOf = (passkey: Fields): DraftPasskey => ({
  rpId: textOf(passkey.relyingParty),
  credentialId: textOf(passkey.credentialId),
  userHandle: textOf(passkey.userId),
  userName: textOf(passkey.username),
  key: isObject(passkey.privateKey) ? passkey.privateKey : textOf(passkey.privateKey),
  counter: Number(passkey.signCount),
  timeCreated: readTime(passkey.createdDate),
});

/** Dates are in milliseconds. */
function textFor(type: string, value: unknown): string {
  const isDate = /date$/i.test(type) && typeof value === "number";
  return (isDate && new Date(value).toJSON()?.slice(0, 10)) || textOf(value);
}

/** A field is named `$type:label:position`, or by a label alone. */
function readField(draft: Draft, name: string, value: unknown): void {
  const [, type = "", label = ""] = /^\$([^:]*):?(.*?)(?::\d+)?$/s.exec(name) ?? ["", "", name];
  const text = textFor(type, value);
  const shownName = label.includes(" ") || !type ? label : labelOf(label || type);
  if (type === "passkey") draft.passkeys.push(passkeyOf(objectOf(value)));
  else if (type === "phone" && isObject(value)) {
    keep(draft, shownName, textOf(value.number));
    keepAll(draft, without(value, ["number"]), { section: shownName });
  } else if (isObject(value)) keepAll(draft, value, { section: shownName });
  else if (text.startsWith("otpauth://") && !draft.totp) draft.totp = text;
  else if (type === "note" && !label) draft.notes = [text, draft.notes].filter(Boolean).join("\n\n");
  else if (type === "url" && !draft.kind) draft.addresses.push({ text });
  else keep(draft, shownName, text, { hidden: SECRET_TYPES.includes(type), isUserMade: label !== "" });
}

function readRecord(record: Fields): Draft {
  const draft = newDraft({
    ...passwordOf(record.password),
    kind: KINDS.has(record.$type) ? KINDS.get(record.$type) : "note",
    username: textOf(record.login),
    addresses: [{ text: textOf(record.login_url) }],
    title: textOf(record.title),
    notes: textOf(record.notes),
    modified: readTime(record.last_modified),
  });
  const pathOf = ({ shared_folder, folder }: Fields) =>
    [shared_folder, folder].map(textOf).filter(Boolean).join("/");
  setFolder(
    draft,
    objectsOf(record.folders).map((folder) => pathOf(folder).replaceAll("\\", "/")),
  );
  for (const [name, values] of Object.entries(objectOf(record.custom_fields))) {
    for (const value of [values].flat()) readField(draft, name, value);
  }
  keepAll(draft, without(record, RECORD_KEYS));
  for (const { name } of objectsOf(record.attachments)) addFile(draft, textOf(name), undefined);
  return draft;
}

export function readKeeper(file: Fields): Source | undefined {
  const isKeeper = (record: Fields) => ["$type", "login_url", "custom_fields"].some((key) => key in record);
  const records = listOf(file.records).map(objectOf);
  return records.some(isKeeper) ? sourceOf("keeper-json", records, readRecord) : undefined;
}
