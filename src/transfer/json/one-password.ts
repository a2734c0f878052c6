import { isObject } from "../../json.ts";
import { readTime } from "../dates.ts";
import { addField, newItem, type Item, type Source } from "../item.ts";
import { listOf, objectOf, objectsOf, passwordOf, sourceOf, textOf, timesOf, type Fields } from "./values.ts";

const LOGIN_CATEGORIES = ["001", "005"];
/** Routers, servers, databases and mail accounts keep their credentials in section fields with these ids. */
const PASSWORD_IDS = ["wireless_password", "password", "pop_password", "credential"];
const USERNAME_IDS = ["username", "pop_username"];
/** Buttons, check boxes and radio buttons that were saved along with a form. */
const CONTROL_TYPES = ["B", "C", "I", "R"];

/** A section field's value is an object with one key, which names its kind. */
function sectionField({ id, title, value }: Fields) {
  const [kind, content] = Object.entries(objectOf(value))[0] ?? [];
  const parts = isObject(content) ? Object.values(content).map(textOf).filter(Boolean) : [textOf(content)];
  const date = kind === "date" && typeof content === "number" ? new Date(content * 1000).toJSON() : null;
  return {
    id: textOf(id),
    name: textOf(title) || textOf(id),
    kind,
    text: date?.slice(0, 10) ?? parts.join(", "),
  };
}

function readSections(item: Item, sections: unknown): void {
  const all = objectsOf(sections).flatMap((section) => objectsOf(section.fields));
  const fields = all.map(sectionField);
  const password = item.password
    ? undefined
    : PASSWORD_IDS.map((id) => fields.find((field) => field.id === id && field.text)).find(Boolean);
  for (const field of fields) {
    const { id, name, kind, text } = field;
    if (field === password) item.password = text;
    else if (kind === "totp" && !item.totp) item.totp = text;
    else if (USERNAME_IDS.includes(id) && !item.username) item.username = text;
    else addField(item, name, text, kind === "concealed" || kind === "totp");
  }
  if (all.some((field) => "file" in objectOf(field.value))) item.repairs.push("AttachmentsLeft");
}

function readItem(entry: Fields, folder: string): Item {
  const [overview, details] = [objectOf(entry.overview), objectOf(entry.details)];
  const loginFields = objectsOf(details.loginFields);
  const [username, password] = ["username", "password"].map((role) =>
    loginFields.find(({ designation, value }) => designation === role && value),
  );
  const item = newItem({
    ...passwordOf(password?.value ?? details.password),
    username: textOf(username?.value),
    addresses: [overview.url, ...objectsOf(overview.urls).map(({ url }) => url)].map(textOf),
    title: textOf(overview.title),
    notes: textOf(details.notesPlain),
    folder,
    history: objectsOf(details.passwordHistory).map(({ value, time }) => ({
      password: textOf(value),
      time: readTime(time) ?? 0,
    })),
    fields: timesOf(entry.createdAt, entry.updatedAt),
    isOtherKind: !LOGIN_CATEGORIES.includes(textOf(entry.categoryUuid)),
  });
  for (const field of loginFields) {
    if (field === username || field === password || CONTROL_TYPES.includes(textOf(field.fieldType))) continue;
    addField(item, textOf(field.name) || textOf(field.id), textOf(field.value), field.fieldType === "P");
  }
  readSections(item, details.sections);
  addField(item, "Tags", listOf(overview.tags).map(textOf).join(", "));
  if (entry.state === "archived") addField(item, "Archived", "true");
  if (entry.trashed === true || entry.state === "trashed" || entry.state === "deleted") item.skip = "Deleted";
  return item;
}

export function readOnePassword(file: Fields): Source | undefined {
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
  return sourceOf("1password-1pux", entries, ({ entry, folder }) => readItem(entry, folder));
}
