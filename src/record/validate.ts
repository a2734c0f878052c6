import { isObject } from "../json.ts";
import {
  allowed,
  checkOptional,
  isCount,
  isFlag,
  isListOf,
  isMissing,
  isSafeId,
  isText,
  isTime,
  repairUsage,
  type Fields,
  type OnFault,
} from "./fields/checks.ts";
import { RecordError } from "./fields/errors.ts";
import { NO_SITE } from "./fields/no-site.ts";
import { repairAddressFields, repairCommonFields } from "./fields/validate.ts";
import { fixup, repairOrigin } from "../login/validate.ts";
import { parseUrl } from "../url/parse.ts";
import type { FieldSpec, FieldType } from "./kinds/description.ts";
import { ITEM_KINDS } from "./kinds/index.ts";
import {
  describeKind,
  type EarlierValue,
  type Item,
  type ItemInput,
  type Kind,
  type VaultRecord,
} from "./record.ts";

function integerIn(value: unknown, least: number, most: number): number | undefined {
  const number = isText(value) && /^\s*\d+\s*$/.test(value) ? Number(value) : value;
  const isInRange = Number.isInteger(number) && (number as number) >= least && (number as number) <= most;
  return isInRange ? (number as number) : undefined;
}

function yearFrom(value: unknown): number | undefined {
  const twoDigits = integerIn(value, 0, 99);
  return twoDigits === undefined ? integerIn(value, 1000, 9999) : 2000 + twoDigits;
}

function domainFrom(value: unknown): string | undefined {
  const url = isText(value) ? parseUrl(`https://${value}`) : null;
  return url?.hostKind === "domain" && url.href === `https://${url.hostname}/` ? url.hostname : undefined;
}

function bytesFrom(value: unknown): string | undefined {
  if (!isText(value) || !/^[\w+/-]+={0,2}$/.test(value)) return undefined;
  const unpadded = value.replaceAll("=", "").replaceAll("+", "-").replaceAll("/", "_");
  return unpadded.length % 4 === 1 ? undefined : unpadded;
}

const textFrom = (value: unknown) => (isText(value) ? value : undefined);

/** Each gives the value in its stored form, or `undefined` when there is none. */
const READERS: Record<FieldType, (value: unknown) => unknown> = {
  text: textFrom,
  digits: textFrom,
  origin: (value) => repairOrigin(value, "origin", () => undefined),
  domain: domainFrom,
  month: (value) => integerIn(value, 1, 12),
  year: yearFrom,
  bytes: bytesFrom,
  integer: (value) => (Number.isSafeInteger(value) ? value : undefined),
  count: (value) => (isCount(value) ? value : undefined),
  flag: (value) => (isFlag(value) ? value : undefined),
};

function repairField(fields: Fields, { name, type, required, fallback }: FieldSpec): void {
  const given = fields[name];
  if (isMissing(given) || (given === "" && READERS[type] !== textFrom)) {
    if (required) throw new RecordError("MissingField", name);
    if (fallback === undefined) Reflect.deleteProperty(fields, name);
    else fields[name] = fallback;
    return;
  }
  fields[name] = allowed(READERS[type](given), name, (value) => value !== undefined);
}

function repairHistory(fields: Fields): void {
  checkOptional(fields, [["history", isListOf(({ field, value }) => isText(field) && isText(value))]]);
  const history = fields.history as EarlierValue[] | undefined;
  if (history) fields.history = history.map((old) => ({ ...old, time: isTime(old.time) ? old.time : 0 }));
}

/** Items have no older form to be lenient towards. */
const refuse: OnFault = (code, field) => {
  throw new RecordError(code, field);
};

/** A valid copy of the item. Throws a `RecordError` naming the field when no repair is safe. */
export function fixupItem(input: ItemInput): Item {
  if (!isObject(input)) throw new RecordError("IllegalFieldValue", "item");
  const { password, ...fields }: Fields = input;
  const kind = ITEM_KINDS.find((known) => known === fields.kind);
  if (!kind) throw new RecordError("UnknownKind", "kind");
  if (!isMissing(password) && password !== "") throw new RecordError("IllegalFieldValue", "password");

  const spec = describeKind(kind);
  fields.id = allowed(fields.id ?? "", "id", isSafeId);
  fields.title ??= "";
  repairCommonFields(fields, refuse);
  if (spec.hasAddresses) {
    repairAddressFields(fields, refuse);
    if (!fields.origin || fields.origin === NO_SITE) fields.origin = fields.url;
  }
  for (const field of spec.fields) repairField(fields, field);
  repairUsage(fields, "timeChanged", () => undefined);
  repairHistory(fields);
  return fields as unknown as Item;
}

/** A valid copy of a record that must be of this kind. A login is checked by Firefox's rules. */
export function fixupAs(kind: Kind, input: Fields): VaultRecord {
  if (kind === "login") return fixup(input);
  if (input.kind !== kind) throw new RecordError("IllegalFieldValue", "kind");
  return fixupItem(input);
}

/** `fixup` or `fixupItem`, whichever the record calls for. */
export const fixupRecord = (input: object): VaultRecord =>
  "kind" in input && !("password" in input) ? fixupItem(input as ItemInput) : fixup(input as Fields);
