import { readTime } from "../dates.ts";
import { addField, newItem, type Item, type Source } from "../item.ts";
import {
  listOf,
  namesById,
  objectsOf,
  passwordOf,
  sourceOf,
  textOf,
  timesOf,
  type Fields,
} from "./values.ts";

function readItem(entry: Fields, folders: Map<unknown, string>): Item {
  const fields = objectsOf(entry.fields).filter(({ value, deleted }) => value && !Number(deleted));
  const first = (type: string) => fields.find((field) => field.type === type);
  const [username, password, totp] = [first("username") ?? first("email"), first("password"), first("totp")];
  const item = newItem({
    ...passwordOf(password?.value),
    username: textOf(username?.value),
    title: textOf(entry.title),
    notes: textOf(entry.note),
    totp: textOf(totp?.value),
    folder: folders.get(listOf(entry.folders)[0]),
    history: objectsOf(password?.history)
      .filter(({ encrypted }) => !encrypted)
      .map(({ value, updated_at }) => ({ password: textOf(value), time: readTime(updated_at) ?? 0 })),
    fields: timesOf(entry.createdAt, password?.value_updated_at ?? entry.updated_at),
    isOtherKind: entry.category !== "login" && entry.category !== "password",
  });
  for (const field of fields) {
    if (field.type === "url") item.addresses.push(textOf(field.value));
    else if (![username, password, totp].includes(field))
      addField(item, textOf(field.label), textOf(field.value), Boolean(Number(field.sensitive)));
  }
  if (listOf(entry.attachments).length > 0) item.repairs.push("AttachmentsLeft");
  if (Number(entry.trashed)) item.skip = "Deleted";
  return item;
}

export function readEnpass(file: Fields): Source | undefined {
  const entries = objectsOf(file.items);
  if (!entries.some((entry) => "category" in entry && Array.isArray(entry.fields))) return undefined;
  const folders = namesById(file.folders, "uuid", "title");
  return sourceOf("enpass-json", entries, (entry) => readItem(entry, folders));
}
