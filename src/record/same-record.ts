// Two copies of one record that have no causal history to compare, as when one comes from a backup.
// Their own histories are the evidence of which values are out of date.
import {
  addChanges,
  changesOf,
  currentValues,
  valueKey,
  valueKeys,
  valuesGone,
  withConflictsSeen,
  type FieldValue,
} from "./change-log.ts";
import type { Change } from "./fields/common.ts";
import { isExpiredFile } from "./history-size.ts";
import { addToHistory, earlierValuesOf, replacedValues } from "./history.ts";
import { entriesOf, LIST_FIELDS } from "./lists.ts";
import { mergeInto } from "./merge.ts";
import { changeTimeOf, descriptionOf, fieldValue, type VaultRecord } from "./record.ts";

/** These have no history, so nothing tells which copy's are newer. */
const FIELDS_WITHOUT_HISTORY = ["favourite", "archived", "reprompt", "chosenFields"];

export function copyFields(from: VaultRecord, to: VaultRecord, fields: Iterable<string>): void {
  for (const field of fields) {
    if (Object.hasOwn(from, field)) Reflect.set(to, field, fieldValue(from, field));
    else Reflect.deleteProperty(to, field);
  }
}

/** The record's values that `other` has replaced since the two parted. A password goes by its date instead. */
export function outdatedValues(record: VaultRecord, other: VaultRecord): FieldValue[] {
  const { follows } = descriptionOf(record);
  const knownTimes = new Map(changesOf(record).map((change) => [valueKey(change), change.time]));
  const replaced = valueKeys(
    changesOf(other).filter((change) => change.time > (knownTimes.get(valueKey(change)) ?? -1)),
  );
  return valuesGone(record, other).filter(
    (value) => value.field !== follows && replaced.has(valueKey(value)),
  );
}

/** The record without its outdated values. A single field takes the other copy's value instead. */
export function withoutOutdated(record: VaultRecord, other: VaultRecord): VaultRecord {
  const outdated = outdatedValues(record, other);
  const keys = valueKeys(outdated);
  const updated = { ...record };
  for (const field of new Set(outdated.map((value) => value.field))) {
    const isCurrent = (value: unknown) => !keys.has(valueKey({ field, value }));
    const entries = LIST_FIELDS.includes(field) && entriesOf(record, field).filter(isCurrent);
    if (entries && entries.length > 0) Reflect.set(updated, field, entries);
    else if (entries) Reflect.deleteProperty(updated, field);
    else copyFields(other, updated, [field]);
  }
  return updated;
}

/** Puts into the record's history whichever of `other`'s values it has nowhere. */
export function keepUnknownValues(
  record: VaultRecord,
  other: VaultRecord,
  details: Pick<Change, "time" | "conflict">,
): void {
  const known = valueKeys([...currentValues(record), ...changesOf(record)]);
  const isUnknown = (value: FieldValue) => !known.has(valueKey(value));
  const unknown = currentValues(other).filter(isUnknown);
  const texts = new Set(unknown.map(({ value }) => value));
  addToHistory(
    record,
    replacedValues(other, record, details.time).filter(({ value }) => texts.has(value)),
  );
  addChanges(
    record,
    unknown.map((value) => ({ ...value, ...details })),
  );
}

/** The last time that the record is known to have been edited. */
export const lastEditOf = (record: VaultRecord): number =>
  Math.max(changeTimeOf(record), changesOf(record)[0]?.time ?? 0);

/** The stored record, with only what is newer in a given copy of it. */
function withNewerValues(stored: VaultRecord, given: VaultRecord): VaultRecord {
  const lead = changeTimeOf(given) - changeTimeOf(stored);
  // A login's date is its password's, which says nothing of its other fields.
  if (lead < 0 && !descriptionOf(stored).follows) return stored;

  const [ours, theirs] = [withoutOutdated(stored, given), withoutOutdated(given, stored)];
  if (theirs.changeLog) theirs.changeLog = withConflictsSeen(theirs);
  const [winner, loser] = lead > 0 ? [theirs, ours] : [ours, theirs];
  const merged = { ...mergeInto(winner, loser), timesUsed: Math.max(stored.timesUsed, given.timesUsed) };
  copyFields(stored, merged, FIELDS_WITHOUT_HISTORY);
  keepUnknownValues(merged, stored, { time: changeTimeOf(merged) });
  return merged;
}

/** A file's entry in the history is dated `now`, because its content is kept for a while from that date. */
function keepLostFiles(record: VaultRecord, copy: VaultRecord, now: number): void {
  const restorable = changesOf(record).filter((change) => !isExpiredFile(change, now));
  const held = valueKeys([...currentValues(record), ...restorable]);
  const lost = currentValues(copy).filter(
    (file) => file.field === "attachments" && !held.has(valueKey(file)),
  );
  addChanges(
    record,
    lost.map((file) => ({ ...file, time: now, imported: true })),
  );
}

/** The copy's earlier values, where the record's history has lost them. */
function keepLostHistory(record: VaultRecord, copy: VaultRecord): void {
  const known = valueKeys([...currentValues(record), ...changesOf(record)]);
  const lost = changesOf(copy).filter((change) => !known.has(valueKey(change)));
  const times = new Set(lost.map(({ time }) => time));
  addToHistory(
    record,
    earlierValuesOf(copy).filter(({ time }) => times.has(time)),
  );
  addChanges(
    record,
    lost.map(({ conflict, ...change }) => change),
  );
}

/** The stored record with what is newer in a given copy of it. Older values that only the copy has join its history. */
export function mergeSameRecord(stored: VaultRecord, given: VaultRecord, now: number): VaultRecord {
  const merged = { ...withNewerValues(stored, given) };
  keepLostFiles(merged, given, now);
  // Nothing tells when these were replaced. Without a date they also push no other value out of a full history.
  keepUnknownValues(merged, given, { time: 0 });
  keepLostHistory(merged, given);
  return merged;
}
