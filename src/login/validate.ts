import { unmarked } from "../record/fields/sync-form.ts";
import { isObject } from "../json.ts";
import { toActionOrigin, toOrigin } from "../url/origin.ts";
import {
  allowed,
  checkOptional,
  isListOf,
  isMissing,
  isSafeId,
  isText,
  isTextList,
  isTime,
  repairUsage,
  type Check,
  type Fields,
  type OnFault,
} from "../record/fields/checks.ts";
import { RecordError } from "../record/fields/errors.ts";
import { withClearNames, type Login, type LoginInput } from "./login.ts";
import { repairAddressFields, repairCommonFields } from "../record/fields/validate.ts";

export { isSafeId, LATEST_DATE } from "../record/fields/checks.ts";

const isCredential = (value: unknown) => isText(value) && !value.includes("\0");
const isOneLine = (value: unknown) => isText(value) && !/[\0\r\n]/.test(value);

const OPTIONAL_FIELDS: [string, Check][] = [
  ["totp", isText],
  ["alsoOn", isTextList],
  ["history", isListOf((item) => isText(item.password))],
];

export function repairOrigin(value: unknown, field: string, onFault: OnFault): string {
  const origin = isText(value) ? toOrigin(unmarked(value)) : null;
  if (origin === null) throw new RecordError("InvalidOrigin", field);
  if (origin !== value) onFault("InvalidOrigin", field);
  return origin;
}

function usableAction(action: unknown): string | null {
  if (action === "" || action === ".") return "";
  return isText(action) ? toActionOrigin(action) : null;
}

function repairTarget(fields: Fields, onFault: OnFault): void {
  const { httpRealm: realm, formActionOrigin: given } = fields;
  if (isMissing(realm) && isMissing(given)) throw new RecordError("NoTarget", "formActionOrigin");
  if (!isMissing(realm) && !isMissing(given)) onFault("BothTargets", "httpRealm");

  const action = usableAction(given);
  if (action === null && isMissing(realm)) throw new RecordError("InvalidOrigin", "formActionOrigin");
  if (action !== null && action !== given && given !== ".") onFault("InvalidOrigin", "formActionOrigin");
  fields.formActionOrigin = action;
  fields.httpRealm = action === null ? allowed(realm, "httpRealm", isOneLine) : null;

  for (const field of ["usernameField", "passwordField"]) {
    const name = fields[field] ?? "";
    if (action === null && name !== "") onFault("IllegalFieldValue", field);
    fields[field] = action === null ? "" : allowed(name, field, isOneLine);
  }
}

function repairOptionalFields(fields: Fields, onFault: OnFault): void {
  checkOptional(fields, OPTIONAL_FIELDS);
  const { alsoOn, history } = fields as Partial<Login>;
  if (alsoOn) fields.alsoOn = alsoOn.map((origin) => repairOrigin(origin, "alsoOn", onFault));
  if (history) fields.history = history.map((item) => ({ ...item, time: isTime(item.time) ? item.time : 0 }));
  repairCommonFields(fields, onFault);
  repairAddressFields(fields, onFault);
}

/** The one routine behind checking and repairing, so that the two cannot disagree. */
function validate(record: LoginInput, onFault: OnFault): Login {
  if (!isObject(record)) throw new RecordError("IllegalFieldValue", "record");
  const fields = withClearNames(record);

  if (isMissing(fields.origin) || fields.origin === "") throw new RecordError("EmptyOrigin", "origin");
  if (isMissing(fields.password) || fields.password === "")
    throw new RecordError("EmptyPassword", "password");
  fields.id = allowed(fields.id ?? "", "id", isSafeId);
  fields.origin = repairOrigin(fields.origin, "origin", onFault);
  fields.username = allowed(fields.username ?? "", "username", isCredential);
  allowed(fields.password, "password", isCredential);
  repairTarget(fields, onFault);
  repairUsage(fields, "timePasswordChanged", onFault);
  repairOptionalFields(fields, onFault);
  return fields as unknown as Login;
}

/** Throws a `RecordError` naming the first field at fault. Fields that have a default may be left out. */
export function checkValid(record: LoginInput): void {
  validate(record, (code, field) => {
    throw new RecordError(code, field);
  });
}

/** A valid copy of the record. Throws a `RecordError` when no repair is safe. */
export function fixup(record: LoginInput): Login {
  return validate(record, () => undefined);
}
