import { readTime } from "../dates.ts";
import { addField, newItem, type Item, type Source } from "../item.ts";
import {
  listOf,
  namesById,
  objectOf,
  objectsOf,
  passwordOf,
  sourceOf,
  textOf,
  timesOf,
  type Fields,
} from "./values.ts";

const LOGIN = 1;
const HIDDEN_FIELD = 1;
/** Addresses matched as a regular expression, or never, are not places to fill. */
const NOT_SITES = [4, 5];

function readItem(entry: Fields, folders: Map<unknown, string>): Item {
  const login = objectOf(entry.login);
  const history = objectsOf(entry.passwordHistory).map(({ password, lastUsedDate }) => ({
    password: textOf(password),
    time: readTime(lastUsedDate) ?? 0,
  }));
  const lastChange = history.reduce((latest, { time }) => Math.max(latest, time), 0);
  const item = newItem({
    ...passwordOf(login.password),
    username: textOf(login.username),
    title: textOf(entry.name),
    notes: textOf(entry.notes),
    totp: textOf(login.totp),
    folder: folders.get(entry.folderId ?? listOf(entry.collectionIds)[0]),
    history,
    fields: timesOf(entry.creationDate, login.passwordRevisionDate ?? (lastChange || entry.creationDate)),
    isOtherKind: Number(entry.type) !== LOGIN,
  });
  for (const { uri, match } of objectsOf(login.uris)) {
    if (NOT_SITES.includes(Number(match))) addField(item, "Address", textOf(uri));
    else item.addresses.push(textOf(uri));
  }
  for (const { name, value, type } of objectsOf(entry.fields))
    addField(item, textOf(name), textOf(value), Number(type) === HIDDEN_FIELD);
  if (listOf(login.fido2Credentials).length + listOf(entry.attachments).length > 0)
    item.repairs.push("AttachmentsLeft");
  if (entry.deletedDate) item.skip = "Deleted";
  return item;
}

export function readBitwarden(file: Fields): Source | undefined {
  const entries = objectsOf(file.items);
  const isBitwarden = "encrypted" in file || entries.some(({ login }) => "password" in objectOf(login));
  if (!Array.isArray(file.items) || !isBitwarden) return undefined;
  const folders = namesById([...listOf(file.folders), ...listOf(file.collections)], "id", "name");
  return sourceOf("bitwarden-json", entries, (entry) => readItem(entry, folders));
}
