import { isObject } from "../json.ts";
import { toActionOrigin, toOrigin } from "../url/origin.ts";
import { LoginError, type LoginErrorCode } from "./errors.ts";
import { withClearNames, type Login, type LoginInput } from "./record.ts";

type Fields = Record<string, unknown>;
/** Called for each fault that has a safe repair: checking throws, repairing carries on. */
type OnFault = (code: LoginErrorCode, field: string) => void;

export const LATEST_DATE = 8.64e15;

const isMissing = (value: unknown): value is null | undefined => value === undefined || value === null;
const isText = (value: unknown): value is string => typeof value === "string";
const isCredential = (value: unknown) => isText(value) && !value.includes("\0");
const isOneLine = (value: unknown) => isText(value) && !/[\0\r\n]/.test(value);
const isCount = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 0;
const isTime = (value: unknown) => typeof value === "number" && value >= 0 && value <= LATEST_DATE;
const isListOf = (isItem: (item: Fields) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every((item) => isObject(item) && isItem(item));

export const isSafeId = (value: unknown): boolean => isText(value) && /^[\x20-\x7e]{0,128}$/.test(value);

const OPTIONAL_FIELDS: [string, (value: unknown) => boolean][] = [
  ["title", isText],
  ["notes", isText],
  ["totp", isText],
  ["folder", isText],
  ["alsoOn", (value) => Array.isArray(value) && value.every(isText)],
  ["history", isListOf((item) => isText(item.password))],
  ["customFields", isListOf((item) => isText(item.name) && isText(item.value))],
];

function allowed(value: unknown, field: string, isValid: (value: unknown) => boolean): unknown {
  if (!isValid(value)) throw new LoginError("IllegalFieldValue", field);
  return value;
}

function repairOrigin(value: unknown, field: string, onFault: OnFault): string {
  const origin = isText(value) ? toOrigin(value) : null;
  if (origin === null) throw new LoginError("InvalidOrigin", field);
  if (origin !== value) onFault("InvalidOrigin", field);
  return origin;
}

function usableAction(action: unknown): string | null {
  if (action === "" || action === ".") return "";
  return isText(action) ? toActionOrigin(action) : null;
}

function repairTarget(fields: Fields, onFault: OnFault): void {
  const { httpRealm: realm, formActionOrigin: given } = fields;
  if (isMissing(realm) && isMissing(given)) throw new LoginError("NoTarget", "formActionOrigin");
  if (!isMissing(realm) && !isMissing(given)) onFault("BothTargets", "httpRealm");

  const action = usableAction(given);
  if (action === null && isMissing(realm)) throw new LoginError("InvalidOrigin", "formActionOrigin");
  if (action !== null && action !== given && given !== ".") onFault("InvalidOrigin", "formActionOrigin");
  fields.formActionOrigin = action;
  fields.httpRealm = action === null ? allowed(realm, "httpRealm", isOneLine) : null;

  for (const field of ["usernameField", "passwordField"]) {
    const name = fields[field] ?? "";
    if (action === null && name !== "") onFault("IllegalFieldValue", field);
    fields[field] = action === null ? "" : allowed(name, field, isOneLine);
  }
}

function repairUsage(fields: Fields, onFault: OnFault): void {
  const repair = (field: string, isValid: (value: unknown) => boolean, fallback: number) => {
    if (isValid(fields[field])) return;
    if (fields[field] !== undefined) onFault("IllegalFieldValue", field);
    fields[field] = fallback;
  };
  repair("timesUsed", isCount, 0);
  repair("timeCreated", isTime, Date.now());
  repair("timeLastUsed", isTime, 0);
  repair("timePasswordChanged", isTime, 0);
}

function repairOptionalFields(fields: Fields, onFault: OnFault): void {
  for (const [field, isValid] of OPTIONAL_FIELDS) {
    if (!isMissing(fields[field])) allowed(fields[field], field, isValid);
    else if (field in fields) Reflect.deleteProperty(fields, field);
  }
  const { alsoOn, history, customFields } = fields as Partial<Login>;
  if (alsoOn) fields.alsoOn = alsoOn.map((origin) => repairOrigin(origin, "alsoOn", onFault));
  if (history) fields.history = history.map((item) => ({ ...item, time: isTime(item.time) ? item.time : 0 }));
  if (customFields) fields.customFields = customFields.map((item) => ({ ...item }));
}

/** The one routine behind checking and repairing, so that the two cannot disagree. */
function validate(record: LoginInput, onFault: OnFault): Login {
  if (!isObject(record)) throw new LoginError("IllegalFieldValue", "record");
  const fields = withClearNames(record);

  if (isMissing(fields.origin) || fields.origin === "") throw new LoginError("EmptyOrigin", "origin");
  if (isMissing(fields.password) || fields.password === "") throw new LoginError("EmptyPassword", "password");
  fields.id = allowed(fields.id ?? "", "id", isSafeId);
  fields.origin = repairOrigin(fields.origin, "origin", onFault);
  fields.username = allowed(fields.username ?? "", "username", isCredential);
  allowed(fields.password, "password", isCredential);
  repairTarget(fields, onFault);
  repairUsage(fields, onFault);
  repairOptionalFields(fields, onFault);
  return fields as unknown as Login;
}

/** Throws a `LoginError` naming the first field at fault. Fields that have a default may be left out. */
export function checkValid(record: LoginInput): void {
  validate(record, (code, field) => {
    throw new LoginError(code, field);
  });
}

/** A valid copy of the record. Throws a `LoginError` when no repair is safe. */
export function fixup(record: LoginInput): Login {
  return validate(record, () => undefined);
}
