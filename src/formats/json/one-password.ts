import { isObject } from "../../json.ts";
import { readTime } from "../drafts/dates.ts";
import { addField, addFile, newDraft } from "../drafts/draft.ts";
import type { Draft, DraftAddress, DraftFile, DraftRule, Source } from "../drafts/draft.ts";
import { keep, keepAll, labelOf } from "../drafts/labels.ts";
import {
  listOf,
  objectOf,
  objectsOf,
  passwordOf,
  sourceOf,
  textOf,
  timesOf,
  without,
  type Fields,
} from "./values.ts";

/** By category. Documents, licences, bank accounts, SSH keys and the rest are notes. */
const KINDS = new Map<unknown, Draft["kind"]>([
  ["001", undefined],
  ["005", undefined],
  ["002", "card"],
  ["004", "identity"],
]);
const RULES: Record<string, DraftRule> = {
  "": "site",
  default: "site",
  host: "host",
  exact: "host",
  never: "never",
};
/** Routers, servers, databases and mail accounts keep their sign-in in section fields with these ids. */
const PASSWORD_IDS = ["wireless_password", "password", "pop_password", "credential"];
const USERNAME_IDS = ["username", "pop_username"];
const ADDRESS_IDS = ["url", "website"];
/** Buttons, check boxes and radio buttons that were saved along with a form. */
const CONTROL_TYPES = ["B", "C", "I", "R"];
const SECRET_KINDS = ["concealed", "totp", "creditCardNumber"];
/** A field that the user added has a random id, where a template's has a word. */
const RANDOM_ID = /^(?:[a-z\d]{26}|[A-F\d]{32})$/;
const DETAIL_KEYS = [
  "loginFields",
  "notesPlain",
  "sections",
  "passwordHistory",
  "documentAttributes",
  "password",
  "htmlForm",
];

/** What the entries refer to. */
interface Context {
  /** By document id. */
  files: Map<string, DraftFile>;
  titles: Map<unknown, string>;
}

interface SectionField {
  id: string;
  name: string;
  section: string;
  kind: string;
  content: unknown;
}

/** A section field's value is an object with one key, which names its kind. */
function sectionFields(sections: unknown): SectionField[] {
  return objectsOf(sections).flatMap((section) =>
    objectsOf(section.fields).map(({ id, title, value }) => {
      const [kind = "", content] = Object.entries(objectOf(value))[0] ?? [];
      const name = textOf(title) || textOf(id);
      return { id: textOf(id), name, section: textOf(section.title), kind, content };
    }),
  );
}

function plainText({ kind, content }: SectionField, { titles }: Context): string {
  const text = textOf(content);
  if (kind === "date" && typeof content === "number")
    return new Date(content * 1000).toJSON()?.slice(0, 10) ?? text;
  if (kind === "monthYear") return text.replace(/^(\d{4})(\d\d)$/, "$1-$2");
  return kind === "reference" ? (titles.get(content) ?? text) : text;
}

function attach(draft: Draft, document: unknown, { files }: Context): void {
  const { fileName, documentId } = objectOf(document);
  if (documentId) addFile(draft, textOf(fileName), files.get(textOf(documentId)));
}

function keepSshKey(draft: Draft, { privateKey, metadata }: Fields, { name, section }: SectionField): void {
  const details = objectOf(metadata);
  addField(draft, name, textOf(privateKey), { hidden: true, section });
  if (details.privateKey !== privateKey)
    addField(draft, `${name} (OpenSSH)`, textOf(details.privateKey), { hidden: true, section });
  keepAll(draft, without(details, ["privateKey"]), { section });
}

function keepField(draft: Draft, field: SectionField, context: Context): void {
  const { id: key, name, section, kind, content } = field;
  if (!isObject(content)) {
    // 1Password shows an account's or a passport's number openly.
    const add = draft.kind && !draft.password ? keep : addField;
    const isUserMade = RANDOM_ID.test(key) && name !== key;
    add(draft, name, plainText(field, context), {
      hidden: SECRET_KINDS.includes(kind),
      section,
      key,
      isUserMade,
    });
  } else if (kind === "file") attach(draft, content, context);
  else if (kind === "sshKey") keepSshKey(draft, content, field);
  else if (kind === "email") addField(draft, name, textOf(content.email_address), { section, key });
  else keepAll(draft, content, { section: section || labelOf(name) });
}

function readSections(draft: Draft, sections: unknown, context: Context): void {
  const fields = new Set(sectionFields(sections));
  const take = (isWanted: (field: SectionField) => boolean) => {
    const field = [...fields].find(
      (other) => typeof other.content === "string" && other.content && isWanted(other),
    );
    if (field) fields.delete(field);
    return textOf(field?.content);
  };
  for (const wanted of PASSWORD_IDS) draft.password ||= take(({ id }) => id === wanted);
  if (draft.password || !draft.kind) {
    draft.username ||= take(({ id }) => USERNAME_IDS.includes(id));
    draft.totp = take(({ kind }) => kind === "totp");
    if (draft.addresses.length === 0)
      draft.addresses.push({ text: take(({ id }) => ADDRESS_IDS.includes(id)) });
  }
  for (const field of fields) keepField(draft, field, context);
}

/** `url` repeats the first of `urls`, but without its rule. */
function addressesOf({ url: main, urls }: Fields): DraftAddress[] {
  const listed = objectsOf(urls).map(({ url, mode }) => ({
    text: textOf(url),
    rule: RULES[textOf(mode)] ?? "other",
  }));
  const first = listed.find(({ text }) => text === main) ?? { text: textOf(main) };
  return [first, ...listed.filter((address) => address !== first)].filter(({ text }) => text);
}

function readEntry(entry: Fields, folder: string, context: Context): Draft {
  const [overview, details] = [objectOf(entry.overview), objectOf(entry.details)];
  const loginFields = objectsOf(details.loginFields);
  const [username, password] = ["username", "password"].map((role) =>
    loginFields.find(({ designation, value }) => designation === role && value),
  );
  const draft = newDraft({
    ...passwordOf(password?.value ?? details.password),
    kind: KINDS.has(entry.categoryUuid) ? KINDS.get(entry.categoryUuid) : "note",
    username: textOf(username?.value),
    addresses: addressesOf(overview),
    title: textOf(overview.title),
    notes: textOf(details.notesPlain),
    folder,
    tags: listOf(overview.tags).map(textOf),
    favourite: Number(entry.favIndex) > 0,
    archived: entry.state === "archived",
    history: objectsOf(details.passwordHistory).map(({ value, time }) => ({
      password: textOf(value),
      time: readTime(time) ?? 0,
    })),
    fields: timesOf(entry.createdAt, entry.updatedAt),
    modified: readTime(entry.updatedAt),
  });
  for (const field of loginFields) {
    if (field === username || field === password || CONTROL_TYPES.includes(textOf(field.fieldType))) continue;
    const hidden = field.fieldType === "P";
    addField(draft, textOf(field.name) || textOf(field.id), textOf(field.value), { hidden });
  }
  readSections(draft, details.sections, context);
  for (const { label, url } of objectsOf(overview.urls)) {
    if (label && label !== "website") keep(draft, textOf(label), textOf(url));
  }
  keepAll(draft, without(details, DETAIL_KEYS));
  attach(draft, details.documentAttributes, context);
  if (entry.trashed === true || entry.state === "trashed" || entry.state === "deleted")
    draft.skip = "Deleted";
  return draft;
}

export function readOnePassword(file: Fields, attachments: DraftFile[]): Source | undefined {
  const accounts = objectsOf(file.accounts);
  if (!accounts.some((account) => "vaults" in account)) return undefined;
  const entries = accounts
    .flatMap(({ vaults }) => objectsOf(vaults))
    .flatMap(({ attrs, items }) =>
      // Early exports wrap each item in one more object.
      objectsOf(items).map((entry) => ({
        entry: objectOf(entry.item ?? entry),
        folder: textOf(objectOf(attrs).name),
      })),
    );
  const context = {
    // A file is named by its document's id, two underscores and its own name.
    files: new Map(attachments.map((attachment) => [attachment.name.split("__")[0] ?? "", attachment])),
    titles: new Map(entries.map(({ entry }) => [entry.uuid, textOf(objectOf(entry.overview).title)])),
  };
  return sourceOf("1password-1pux", entries, ({ entry, folder }) => readEntry(entry, folder, context));
}
