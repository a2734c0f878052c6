// A record's whole history is in two fields. `history`, whose shape is public, has the earlier secrets. `changeLog`
// has every other earlier value, and says of both where they were replaced. `changesOf` reads them as one.
import { canonicalJson, compareText, isObject } from "../json.ts";
import { isText, isTime } from "./fields/checks.ts";
import type { Attachment, Change, CustomField } from "./fields/common.ts";
import { withinLimits } from "./history-size.ts";
import { earlierValuesOf } from "./history.ts";
import { entriesOf, entryName, LIST_FIELDS } from "./lists.ts";
import { descriptionOf, fieldValue, type VaultRecord } from "./record.ts";

/** One field's value, or one entry of a list. */
export type FieldValue = Pick<Change, "field" | "value">;

/** The fields with one value that have a history. Flags have none. */
export function singleFieldsOf(record: VaultRecord): string[] {
  const { fields, hasAddresses } = descriptionOf(record);
  const own = fields.filter(({ internal }) => !internal).map(({ name }) => name);
  return ["title", ...own, ...(hasAddresses ? ["url", "rule"] : []), "notes", "folder", "expires"];
}

/** Text, as in `history`, for all but a date. Nothing for an empty field. */
export function singleValue(field: string, value: unknown): FieldValue[] {
  if (value === undefined || value === null || value === "") return [];
  return [{ field, value: field === "expires" ? value : String(value) }];
}

/** All that a person entered in the record. */
export const currentValues = (record: VaultRecord): FieldValue[] => [
  ...singleFieldsOf(record).flatMap((field) => singleValue(field, fieldValue(record, field))),
  ...LIST_FIELDS.flatMap((field) => entriesOf(record, field).map((value) => ({ field, value }))),
];

/** Equal for equal values. Masking a custom field, or moving it to another section, replaces no value. */
export function valueKey({ field, value }: FieldValue): string {
  if (field !== "customFields" && field !== "attachments") return canonicalJson([field, value]);
  const entry = value as CustomField & Attachment;
  return JSON.stringify([field, entry.name, entry.value ?? entry.digest]);
}

export const valueKeys = (values: readonly FieldValue[]): Set<string> => new Set(values.map(valueKey));

/** To a release the log is an unknown field, which a file may fill with anything. */
function isChange(entry: unknown): entry is Change {
  if (!isObject(entry) || !isText(entry.field) || !isTime(entry.time)) return false;
  const { field, value, device } = entry;
  if (device !== undefined && !(isObject(device) && isText(device.name))) return false;
  if (field === "customFields") return isObject(value) && isText(value.name) && isText(value.value);
  if (field === "attachments") return isObject(value) && isText(value.name) && isText(value.digest);
  if (field === "otherAddresses") return isObject(value) && isText(value.url);
  if (field === "expires") return isTime(value);
  return isText(value) || (value === undefined && !LIST_FIELDS.includes(field));
}

export const changeLogOf = (record: object): Change[] => entriesOf(record, "changeLog").filter(isChange);

/** `history` names a masked custom field as it does a field of the record's own. */
function publicHistory(record: VaultRecord): Change[] {
  const { fields, isText: hasText } = descriptionOf(record);
  const isOwn = (field: string) =>
    (hasText && field === "notes") || fields.some(({ name }) => name === field);
  const logged = changeLogOf(record).filter(({ field }) => field === "customFields");
  const custom = valueKeys(logged);
  return earlierValuesOf(record).map(({ field, value, time }) => {
    const masked = { field: "customFields", value: { name: field, value, hidden: true }, time };
    return isOwn(field) && !custom.has(valueKey(masked)) ? { field, value, time } : masked;
  });
}

/** Each value once, newest first, with the last time that it was replaced. A conflict stays marked. */
function newestOfEach(changes: readonly Change[]): Change[] {
  const keyed = changes.map((change) => ({ change, key: valueKey(change) }));
  const newest = new Map<string, Change>();
  for (const { change, key } of keyed.sort(
    (a, b) => b.change.time - a.change.time || compareText(a.key, b.key),
  )) {
    const newer = newest.get(key);
    newest.set(key, { ...(newer ?? change), ...(change.conflict && { conflict: true }) });
  }
  return [...newest.values()];
}

/** Every earlier value of the record, newest first. One may have become the current value again. */
export function changesOf(record: VaultRecord): Change[] {
  const log = changeLogOf(record);
  const withDetails = (change: Change): Change => ({
    ...log.find(
      ({ field, time, value }) => value === undefined && field === change.field && time === change.time,
    ),
    ...change,
  });
  return newestOfEach([
    ...log.filter(({ value }) => value !== undefined),
    ...publicHistory(record).map(withDetails),
  ]);
}

/** What the history shows: the values that the record had, and does not have now. */
export function earlierChanges(record: VaultRecord): Change[] {
  const current = valueKeys(currentValues(record));
  return changesOf(record).filter((change) => !current.has(valueKey(change)));
}

export const hasConflict = (record: VaultRecord): boolean =>
  changeLogOf(record).some(({ conflict }) => conflict) &&
  earlierChanges(record).some(({ conflict }) => conflict);

/** The log once its conflicts have been looked at. */
export const withConflictsSeen = (record: VaultRecord): Change[] =>
  changeLogOf(record).map(({ conflict, ...change }) => change);

/** A list's entries each have a share of the history, and so have the values that lost a conflict. */
const shareOf = (change: Change): string =>
  JSON.stringify([
    change.field,
    LIST_FIELDS.includes(change.field) && (entryName(change.field, change.value) ?? valueKey(change)),
    change.conflict,
  ]);

/** Adds to the log. It repeats no text that `history` has, so that must be up to date first. */
export function addChanges(record: VaultRecord, added: readonly Change[]): void {
  if (added.length === 0) return;
  const publicTimes = new Map(publicHistory(record).map((change) => [valueKey(change), change.time]));
  const log = newestOfEach([...added, ...changesOf(record)]).flatMap((change): Change[] => {
    if (publicTimes.get(valueKey(change)) !== change.time) return [change];
    const { value, ...details } = change;
    if (!details.device && !details.conflict) return [];
    return [isText(value) ? details : change];
  });
  if (log.length > 0) record.changeLog = withinLimits(log, shareOf);
  else delete record.changeLog;
}

/** The values of `before` that `after` lacks, and whether anything took their place. */
export function valuesGone(before: VaultRecord, after: VaultRecord): Omit<Change, "time">[] {
  const [had, has] = [currentValues(before), currentValues(after)];
  const [hadKeys, hasKeys] = [valueKeys(had), valueKeys(has)];
  const placeOf = ({ field, value }: FieldValue) =>
    LIST_FIELDS.includes(field) ? entryName(field, value) : field;
  const refilled = new Set(
    has.filter((value) => !hadKeys.has(valueKey(value))).flatMap((value) => placeOf(value) ?? []),
  );
  return had
    .filter((value) => !hasKeys.has(valueKey(value)))
    .map((value) => (refilled.has(placeOf(value) ?? "") ? value : { ...value, removed: true }));
}
