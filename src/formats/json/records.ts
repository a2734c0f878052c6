import { isObject } from "../../json.ts";
import { NO_SITE } from "../../record/fields/no-site.ts";
import { withClearNames } from "../../login/login.ts";
import { labelledDraft, type Labelled } from "../columns/cells.ts";
import { exactMeaningOf } from "../columns/names.ts";
import { addressesOf, newDraft, type Draft, type Source } from "../drafts/draft.ts";
import { ImportError } from "../errors.ts";
import { keepAll } from "../drafts/labels.ts";
import { listOf, objectOf, objectsOf, passwordOf, sourceOf, textOf, type Fields } from "./values.ts";

const FIREFOX_KEYS = ["hostname", "formSubmitURL", "formActionOrigin", "httpRealm"];
/** The names of lists that hold entries without a password. Other lists are a program's own affairs. */
const OTHER_ENTRIES = /note|card|payment|identit|address|bank|passport|licen[cs]e/i;

const isPasswordKey = (key: string) => exactMeaningOf(key)?.name === "password";
const holds = (list: unknown, isWanted: (key: string) => boolean) =>
  listOf(list).some((record) => Object.keys(objectOf(record)).some(isWanted));

function firefoxDraft(record: Fields): Draft {
  const { origin, username, password, guid, deleted, ...fields } = withClearNames(record);
  return newDraft({
    ...passwordOf(password),
    ...(deleted === true && { skip: "Deleted" }),
    username: textOf(username),
    addresses: addressesOf(origin === NO_SITE ? [] : [textOf(origin)]),
    fields: { ...fields, id: guid ?? fields.id },
  });
}

/** A record's values by label. Many programs nest custom fields and folders one level down. */
function labelsOf(key: string, value: unknown): Labelled[] {
  if (isObject(value)) {
    if ("value" in value) return [[textOf(value.label ?? value.name ?? key), textOf(value.value)]];
    return Object.entries(value).map(([label, inner]) => [label, textOf(inner)]);
  }
  if (!Array.isArray(value)) return [[key, textOf(value)]];
  if (exactMeaningOf(key)?.name === "tags") return [[key, value.map(textOf).join(",")]];
  return value.flatMap((inner) =>
    Array.isArray(inner) ? [[key, textOf(inner)] as const] : labelsOf(key, inner),
  );
}

function anyDraft(record: Fields): Draft {
  const entries = Object.entries(record).filter(([key]) => key !== "uid");
  const draft = labelledDraft(entries.flatMap(([key, value]) => labelsOf(key, value)));
  draft.skip ??= passwordOf(entries.find(([key]) => isPasswordKey(key))?.[1]).skip;
  return draft;
}

/** Lists of flat records, alone or under any keys: Firefox's, Dashlane's or a script's. */
export function readRecords(json: unknown): Source | undefined {
  const lists = Array.isArray(json)
    ? Object.entries({ json })
    : Object.entries({ ...objectOf(json), "": [json] });
  if (lists.some(([, list]) => holds(list, (key) => key === "encryptedPassword")))
    throw new ImportError("EncryptedExport");

  const records = lists.flatMap(([, list]) => (holds(list, isPasswordKey) ? objectsOf(list) : []));
  if (holds(records, (key) => FIREFOX_KEYS.includes(key)))
    return sourceOf("firefox-json", records, firefoxDraft);
  const isEmptyList = Array.isArray(json) && json.length === 0;
  if (records.length === 0 && !isEmptyList) return undefined;
  const others = lists.filter(([name, list]) => OTHER_ENTRIES.test(name) && !holds(list, isPasswordKey));
  return sourceOf("json", [...records, ...others.flatMap(([, list]) => objectsOf(list))], anyDraft);
}

/** The cards of Safari's "Export Browsing Data". */
export function readSafariCards(file: Fields): Source | undefined {
  if (!Array.isArray(file.payment_cards)) return undefined;
  return sourceOf(
    "safari-json",
    objectsOf(file.payment_cards),
    ({ card_name, card_last_used_time_usec, ...card }) => {
      const draft = newDraft({ kind: "card", title: textOf(card_name) });
      keepAll(draft, card);
      return draft;
    },
  );
}
