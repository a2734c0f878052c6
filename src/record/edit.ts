import { sameJson } from "../json.ts";
import { withClearNames } from "../login/login.ts";
import { toOrigin } from "../url/origin.ts";
import { addChanges, valuesGone } from "./change-log.ts";
import type { Device } from "./fields/common.ts";
import { isText, LATEST_DATE, type Fields } from "./fields/checks.ts";
import { RecordError } from "./fields/errors.ts";
import { addToHistory, replacedValues } from "./history.ts";
import {
  changeTimeField,
  changeTimeOf,
  describeKind,
  fieldValue,
  keepHighest,
  kindOf,
  type VaultRecord,
} from "./record.ts";
import { fixupAs } from "./validate.ts";

const definedFields = (record: object): Fields =>
  Object.fromEntries(Object.entries(withClearNames(record)).filter(([, value]) => value !== undefined));

/** An edit that moves a record to another origin leaves its sign-in address behind. */
function withFittingAddress(fields: Fields, given: Fields): Fields {
  if (!("origin" in given) || "url" in given || !isText(fields.url)) return fields;
  return isText(given.origin) && toOrigin(given.origin) === toOrigin(fields.url)
    ? fields
    : { ...fields, url: null };
}

/** Applies an edit to a record of any kind. `null` clears an optional field. */
export function editRecord<T extends VaultRecord>(record: T, changes: object, now: number): T {
  const kind = kindOf(record);
  const { follows, impliedChanges } = describeKind(kind);
  const [timeField, lastChange] = [changeTimeField(kind), changeTimeOf(record)];
  const given = definedFields(changes);
  const fields = { ...record, ...impliedChanges?.(given), ...given, id: record.id, [timeField]: lastChange };
  const edited = fixupAs(kind, withFittingAddress(fields, given)) as T;

  keepHighest(edited, record);
  edited.timesUsed = Math.max(record.timesUsed, edited.timesUsed);
  edited.timeCreated = Math.min(record.timeCreated, edited.timeCreated || record.timeCreated);

  const followed = (version: T) => (follows ? fieldValue(version, follows) : { ...version, changeLog: null });
  if (sameJson(followed(edited), followed(record))) return edited;
  // Later than the change before it even when the clock is behind, or a merge would undo this one.
  const time = Math.max(now, Math.min(lastChange + 1, LATEST_DATE));
  Reflect.set(edited, timeField, time);
  addToHistory(edited, replacedValues(record, edited, time));
  return edited;
}

/** An edit by a person, which logs every value that it replaces. Clearing `history` clears the log too. */
export function editAndLog<T extends VaultRecord>(
  record: T,
  changes: object,
  now: number,
  device: Device,
): T {
  const edited = editRecord(record, changes, now);
  if (Reflect.get(changes, "history") === null) {
    delete edited.changeLog;
    return edited;
  }
  const time = changeTimeOf(edited) > changeTimeOf(record) ? changeTimeOf(edited) : now;
  addChanges(
    edited,
    valuesGone(record, edited).map((gone) => ({ ...gone, time, device })),
  );
  return edited;
}

const orBlank = (value: unknown) => (Array.isArray(value) && value.length === 0 ? "" : (value ?? ""));

/** Throws when a field being changed no longer holds what the editor saw in `base`. */
export function checkUnchangedSince(record: object, base: object, changes: object): void {
  const current = withClearNames(record);
  const seen = withClearNames(base);
  for (const [field, wanted] of Object.entries(definedFields(changes))) {
    const isCurrent = (value: unknown) => sameJson(orBlank(current[field]), orBlank(value));
    if (!isCurrent(seen[field]) && !isCurrent(wanted)) throw new RecordError("EditConflict", field);
  }
}

/** Counts one use. */
export const touch = <T extends VaultRecord>(record: T, now: number): T => ({
  ...record,
  timesUsed: Math.min(record.timesUsed + 1, Number.MAX_SAFE_INTEGER),
  timeLastUsed: Math.max(record.timeLastUsed, now),
});
