import { readTime } from "../drafts/dates.ts";
import { addField, addFile, newDraft, type Draft, type Source } from "../drafts/draft.ts";
import { folderPaths, inlineFile, listOf, objectsOf, passwordOf, setFolder } from "./values.ts";
import { sourceOf, textOf, timesOf, type Fields } from "./values.ts";

const KINDS = new Map<unknown, Draft["kind"]>([
  ["login", undefined],
  ["password", undefined],
  ["creditcard", "card"],
  ["identity", "identity"],
]);
/** Labels are in the user's language, so an identity's fields are known by their `uid`. */
const IDENTITY_KEYS: Record<string, string> = {
  130: "givenName",
  131: "middleName",
  132: "familyName",
  137: "organization",
  143: "street",
  144: "city",
  145: "region",
  146: "country",
  147: "postalCode",
  149: "phone",
  165: "email",
};

const isOn = (value: unknown) => Boolean(Number(value));

function keyOf(draft: Draft, { type, uid }: Fields): string | undefined {
  if (draft.kind === "identity") return IDENTITY_KEYS[textOf(uid)];
  return textOf(type).startsWith("cc") ? textOf(type) : undefined;
}

function readEntry(entry: Fields, folders: Map<unknown, string>): Draft {
  const kind = KINDS.has(entry.category) ? KINDS.get(entry.category) : "note";
  const fields = objectsOf(entry.fields).filter(({ deleted }) => !isOn(deleted));
  const filled = (type: string) => fields.find((field) => field.type === type && field.value);
  const password = filled("password");
  const isSignIn = kind === undefined || password !== undefined;
  const [username, totp] = isSignIn ? [filled("username") ?? filled("email"), filled("totp")] : [];
  const draft = newDraft({
    ...passwordOf(password?.value),
    kind,
    username: textOf(username?.value),
    title: textOf(entry.title),
    notes: textOf(entry.note),
    totp: textOf(totp?.value),
    favourite: isOn(entry.favorite),
    archived: isOn(entry.archived),
    history: objectsOf(password?.history)
      .filter(({ encrypted }) => !encrypted)
      .map(({ value, updated_at }) => ({ password: textOf(value), time: readTime(updated_at) ?? 0 })),
    fields: timesOf(entry.createdAt, password?.value_updated_at ?? entry.updated_at),
    modified: readTime(entry.updated_at),
  });
  setFolder(
    draft,
    listOf(entry.folders).map((id) => folders.get(id)),
  );

  let section = "";
  for (const field of fields) {
    const [label, value] = [textOf(field.label), textOf(field.value)];
    // An identity's e-mail address is its own, even where it is also the username.
    const isTaken = [username, password, totp].includes(field) && !keyOf(draft, field);
    const hidden = isOn(field.sensitive) || field.type === "totp";
    if (field.type === "section") section = label;
    else if (field.type === "url" && isSignIn) draft.addresses.push({ text: value });
    else if (!isTaken) addField(draft, label, value, { hidden, section, key: keyOf(draft, field) });
  }
  for (const { name, data } of objectsOf(entry.attachments)) addFile(draft, textOf(name), inlineFile(data));
  if (isOn(entry.trashed)) draft.skip = "Deleted";
  return draft;
}

export function readEnpass(file: Fields): Source | undefined {
  const entries = objectsOf(file.items);
  const isEnpass = (entry: Fields) =>
    "category" in entry && (Array.isArray(entry.fields) || "template_type" in entry);
  if (!entries.some(isEnpass)) return undefined;
  const folders = folderPaths(file.folders, { id: "uuid", name: "title", parent: "parent_uuid" });
  return sourceOf("enpass-json", entries, (entry) => readEntry(entry, folders));
}
