import { isObject } from "../../json.ts";
import { RecordError, type RecordErrorCode } from "./errors.ts";

export type Fields = Record<string, unknown>;
export type Check = (value: unknown) => boolean;
/** Called for each fault that has a safe repair: checking throws, repairing carries on. */
export type OnFault = (code: RecordErrorCode, field: string) => void;

export const LATEST_DATE = 8.64e15;

export const isMissing = (value: unknown): value is null | undefined => value === undefined || value === null;
export const isText = (value: unknown): value is string => typeof value === "string";
export const isFlag: Check = (value) => typeof value === "boolean";
export const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
export const isTime: Check = (value) => typeof value === "number" && value >= 0 && value <= LATEST_DATE;
export const isTextList: Check = (value) => Array.isArray(value) && value.every(isText);

export const isListOf =
  (isMember: (member: Fields) => boolean): Check =>
  (value) =>
    Array.isArray(value) && value.every((member) => isObject(member) && isMember(member));

export const isSafeId: Check = (value) => isText(value) && /^[\x20-\x7e]{0,128}$/.test(value);

export function allowed(value: unknown, field: string, isValid: Check): unknown {
  if (!isValid(value)) throw new RecordError("IllegalFieldValue", field);
  return value;
}

/** Checks fields that may be left out, and removes those that are `null`. */
export function checkOptional(fields: Fields, checks: readonly [field: string, isValid: Check][]): void {
  for (const [field, isValid] of checks) {
    if (!isMissing(fields[field])) allowed(fields[field], field, isValid);
    else if (field in fields) Reflect.deleteProperty(fields, field);
  }
}

/** Gives the count of uses and the times their defaults. `changedField` is the time of the last change. */
export function repairUsage(fields: Fields, changedField: string, onFault: OnFault): void {
  const repair = (field: string, isValid: Check, fallback: number) => {
    if (isValid(fields[field])) return;
    if (fields[field] !== undefined) onFault("IllegalFieldValue", field);
    fields[field] = fallback;
  };
  repair("timesUsed", isCount, 0);
  repair("timeCreated", isTime, Date.now());
  repair("timeLastUsed", isTime, 0);
  repair(changedField, isTime, 0);
}
