import { isObject } from "../../json.ts";
import { addField, newItem, type Item, type Source } from "../item.ts";
import { listOf, objectOf, objectsOf, passwordOf, sourceOf, textOf, timesOf, type Fields } from "./values.ts";

const TRASHED = 2;

function readItem(entry: Fields, folder: string): Item {
  const data = objectOf(entry.data);
  const [metadata, content] = [objectOf(data.metadata), objectOf(data.content)];
  const [username, email] = [textOf(content.itemUsername ?? content.username), textOf(content.itemEmail)];
  const item = newItem({
    ...passwordOf(content.password),
    username: username || email,
    addresses: listOf(content.urls).map(textOf),
    title: textOf(metadata.name),
    notes: textOf(metadata.note),
    totp: textOf(content.totpUri),
    folder,
    fields: timesOf(entry.createTime, entry.modifyTime, entry.lastUseTime),
    isOtherKind: data.type !== "login",
  });
  if (username) addField(item, "email", email);
  addField(item, "SSID", textOf(content.ssid));
  for (const { fieldName, type, data: field } of objectsOf(data.extraFields))
    addField(
      item,
      textOf(fieldName),
      textOf(Object.values(objectOf(field))[0]),
      type === "hidden" || type === "totp",
    );
  if (listOf(content.passkeys).length + listOf(entry.files).length > 0) item.repairs.push("AttachmentsLeft");
  if (Number(entry.state) === TRASHED) item.skip = "Deleted";
  return item;
}

export function readProtonPass(file: Fields): Source | undefined {
  if (!isObject(file.vaults)) return undefined;
  const entries = objectsOf(Object.values(file.vaults)).flatMap(({ name, items }) =>
    objectsOf(items).map((entry) => ({ entry, folder: textOf(name) })),
  );
  return sourceOf("proton-pass-json", entries, ({ entry, folder }) => readItem(entry, folder));
}
