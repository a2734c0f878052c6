import type { StoredRecord } from "../../messages/records.ts";
import type { Draft } from "./draft.ts";
import { changedNames, pickValues, valuesOf, type ValueName } from "./values.ts";

/** The fields that this edit and a newer version of the record both changed, to different values. */
export function conflictingNames({ base, values }: Draft, current: StoredRecord): ValueName[] {
  const theirs = changedNames(valuesOf(base), valuesOf(current));
  const different = changedNames(valuesOf(current), values);
  return changedNames(valuesOf(base), values).filter(
    (name) => theirs.includes(name) && different.includes(name),
  );
}

/** The same edit, made on the newer version. The fields in `yielded` take that version's value. */
export function rebase({ base, values }: Draft, current: StoredRecord, yielded: ValueName[]): Draft {
  const mine = changedNames(valuesOf(base), values).filter((name) => !yielded.includes(name));
  return { base: current, values: { ...valuesOf(current), ...pickValues(values, mine) } };
}
