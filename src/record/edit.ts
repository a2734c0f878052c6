import { LATEST_DATE } from "./fields/checks.ts";
import { applyChanges, definedFields, keepUsage, withFittingAddress } from "../login/edit.ts";
import { RecordError } from "./fields/errors.ts";
import { sameJson } from "../json.ts";
import { mergeEarlierValues } from "./merge.ts";
import { isLogin, type Item, type ItemInput, type VaultRecord } from "./record.ts";
import { shownFields } from "./kinds/index.ts";
import { fixupItem } from "./validate.ts";

/** What an item's history follows: its secrets, and the text of a note. */
function guardedValues(item: Item): { field: string; value: string }[] {
  const own = shownFields(item).filter(({ spec }) => spec.secret);
  const custom = item.customFields?.filter(({ hidden, value }) => hidden && value) ?? [];
  return [
    ...own.map(({ spec, value }) => ({ field: spec.name, value })),
    ...custom.map(({ name, value }) => ({ field: name, value })),
    ...(item.kind === "note" && item.notes ? [{ field: "notes", value: item.notes }] : []),
  ];
}

function applyItemChanges(item: Item, changes: ItemInput, now: number): Item {
  const given = definedFields(changes);
  if ((given.kind ?? item.kind) !== item.kind) throw new RecordError("IllegalFieldValue", "kind");
  const fields = { ...item, ...given, id: item.id, timeChanged: item.timeChanged };
  const edited = fixupItem(withFittingAddress(fields, given));
  keepUsage(edited, item);
  if (edited.kind === "passkey" && item.kind === "passkey")
    edited.counter = Math.max(item.counter, edited.counter);
  if (sameJson(edited, item)) return item;

  edited.timeChanged = Math.max(now, Math.min(item.timeChanged + 1, LATEST_DATE));
  const kept = guardedValues(edited);
  const replaced = guardedValues(item)
    .filter((old) => !kept.some((current) => sameJson(current, old)))
    .map((old) => ({ ...old, time: edited.timeChanged }));
  if (replaced.length > 0) edited.history = mergeEarlierValues([...replaced, ...(edited.history ?? [])]);
  return edited;
}

/** Applies an edit to a record of any kind. `null` clears an optional field. */
export const editRecord = <T extends VaultRecord>(record: T, changes: object, now: number): T =>
  (isLogin(record)
    ? applyChanges(record, changes, now)
    : applyItemChanges(record, changes as ItemInput, now)) as T;
