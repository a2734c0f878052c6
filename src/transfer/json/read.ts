import { isObject } from "../../json.ts";
import { NO_SITE } from "../../login/no-site.ts";
import { withClearNames } from "../../login/record.ts";
import { labelledItem, type Labelled } from "../columns/cells.ts";
import { exactMeaningOf } from "../columns/names.ts";
import { ImportError } from "../errors.ts";
import { newItem, type Item, type Source } from "../item.ts";
import { readBitwarden } from "./bitwarden.ts";
import { readEnpass } from "./enpass.ts";
import { readOnePassword } from "./one-password.ts";
import { readProtonPass } from "./proton-pass.ts";
import { listOf, objectOf, objectsOf, passwordOf, sourceOf, textOf, type Fields } from "./values.ts";
import { EXPORT_NAME, EXPORT_VERSION } from "./write.ts";

const isPasswordKey = (key: string) => exactMeaningOf(key)?.name === "password";

function readOwn(file: Fields): Source | undefined {
  if (file.format !== EXPORT_NAME) return undefined;
  if (Number(file.version) > EXPORT_VERSION) throw new ImportError("NewerExport");
  if (!Array.isArray(file.logins)) throw new ImportError("DamagedFile");
  return sourceOf("keystile-json", listOf(file.logins), (record) => ({ record }));
}

function firefoxItem(record: Fields): Item {
  const { origin, username, password, guid, deleted, ...fields } = withClearNames(record);
  return newItem({
    ...passwordOf(password),
    ...(deleted === true && { skip: "Deleted" }),
    username: textOf(username),
    addresses: origin === NO_SITE ? [] : [textOf(origin)],
    fields: { ...fields, id: guid ?? fields.id },
  });
}

/** A record's values by label. Keeper and others nest custom fields and folders one level down. */
function labelsOf(key: string, value: unknown): Labelled[] {
  if (isObject(value)) {
    if ("value" in value) return [[textOf(value.label ?? value.name ?? key), textOf(value.value)]];
    return Object.entries(value).map(([label, inner]) => [label.replace(/^\$|::?\d*$/g, ""), textOf(inner)]);
  }
  if (!Array.isArray(value)) return [[key, textOf(value)]];
  return value.flatMap((inner) =>
    Array.isArray(inner) ? [[key, textOf(inner)] as const] : labelsOf(key, inner),
  );
}

function anyItem(record: Fields): Item {
  const entries = Object.entries(record).filter(([key]) => key !== "uid" && key !== "$type");
  const item = labelledItem(entries.flatMap(([key, value]) => labelsOf(key, value)));
  item.skip ??= passwordOf(entries.find(([key]) => isPasswordKey(key))?.[1]).skip;
  return item;
}

/** A list of flat records, alone or under any key: Firefox's, Keeper's, Dashlane's or a script's. */
function readRecords(json: unknown): Source | undefined {
  const lists = Array.isArray(json) ? [json] : [...Object.values(objectOf(json)), [json]];
  const holds = (test: (key: string) => boolean) => (list: unknown) =>
    listOf(list).some((record) => Object.keys(objectOf(record)).some(test));
  if (lists.some(holds((key) => key === "encryptedPassword"))) throw new ImportError("EncryptedExport");

  const records = lists.filter(holds(isPasswordKey)).flatMap(objectsOf);
  const isFirefox = holds((key) =>
    ["hostname", "formSubmitURL", "formActionOrigin", "httpRealm"].includes(key),
  );
  if (isFirefox(records)) return sourceOf("firefox-json", records, firefoxItem);
  const isEmptyList = Array.isArray(json) && json.length === 0;
  return records.length > 0 || isEmptyList ? sourceOf("json", records, anyItem) : undefined;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the file.
    throw new ImportError("InvalidJson");
  }
}

export function readJson(text: string): Source {
  const json = parse(text);
  const file = objectOf(json);
  if (file.encrypted === true) throw new ImportError("EncryptedExport");
  const source =
    readOwn(file) ??
    readBitwarden(file) ??
    readOnePassword(file) ??
    readProtonPass(file) ??
    readEnpass(file) ??
    readRecords(json);
  if (!source) throw new ImportError("UnknownFormat");
  return source;
}
