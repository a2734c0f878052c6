// `joinVersions` merges as released builds do: it unites lists and shows the latest of two values. The concurrent
// writes stay in the version, whichever build joined them. Settling reads them again, merges lists entry by entry,
// and puts each losing value in the history. It is written as an edit, so that released builds take the result over.
import { sameJson } from "../../json.ts";
import {
  addChanges,
  changeLogOf,
  changesOf,
  currentValues,
  singleFieldsOf,
  singleValue,
  valueKey,
  valueKeys,
} from "../../record/change-log.ts";
import type { Change } from "../../record/fields/common.ts";
import { unmarked } from "../../record/fields/sync-form.ts";
import { trimHistory } from "../../record/history.ts";
import { entriesOf } from "../../record/lists.ts";
import type { VaultRecord } from "../../record/record.ts";
import { fixupRecord } from "../../record/validate.ts";
import { covers } from "./clock.ts";
import { displacedTexts } from "./conflicts.ts";
import { applyDelta, deltaBetween, type Step } from "./delta.ts";
import { compareLists, marksIn, MERGED_LISTS } from "./list-marks.ts";
import { mergeLists } from "./list-merge.ts";
import { registersOf, sameStamp, type Registers, type Write } from "./registers.ts";
import type { LiveVersion, Sides } from "./version.ts";

const differ = (writes: readonly Write[] = []) =>
  writes.some(({ value }) => !sameJson(value, writes[0]?.value));

function needsSettling({ record, writes, clock }: LiveVersion, { mirror }: Sides): boolean {
  if (!Object.values(writes?.fields ?? {}).some((concurrent) => concurrent.length > 1)) return false;
  // A device that joins takes as it is a conflict in which only released builds had a part.
  return mirror ? !covers(mirror.clock, clock) : record.changeLog !== undefined;
}

export function settleConflicts(version: LiveVersion, sides: Sides, step: Step): LiveVersion {
  if (!needsSettling(version, sides)) return version;
  const registers = registersOf(version);
  if (![...registers.values()].some(differ)) return version;

  const record = { ...version.record };
  const listLosers = MERGED_LISTS.flatMap((field) => settleList(record, registers, field, sides));
  trimHistory(record);
  logConflicts(record, [...listLosers, ...singleLosers(record, registers)]);

  const delta = deltaBetween(version, fixupRecord(record));
  // No person made this edit, so it is no later than those that it merges.
  for (const field of delta.edits.keys()) delta.edits.set(field, registers.get(field)?.[0]?.stamp[2] ?? 0);
  return applyDelta(version, delta, step) as LiveVersion;
}

/** Where the incoming list was made from the mirror's, what it changed is known even if a released build wrote it. */
function marksFor(field: string, registers: Registers, { mirror, incoming }: Sides): Set<string> {
  const marks = marksIn(registers);
  if (!mirror?.record || !incoming.record || !covers(incoming.clock, mirror.clock)) return marks;
  const [ours = [], theirs = []] = [mirror, incoming].map((side) => registersOf(side).get(field));
  if (theirs.length > 1 || ours.some(({ stamp }) => theirs.some((write) => sameStamp(write.stamp, stamp))))
    return marks;
  const { removed, added } = compareLists(field, mirror.record, incoming.record);
  for (const mark of removed) marks.add(mark);
  for (const mark of added) marks.delete(mark);
  return marks;
}

/** Sets the record's list to the merge of those written apart, and returns the entries that lost. */
function settleList(record: VaultRecord, registers: Registers, field: string, sides: Sides): Change[] {
  const writes = registers.get(field) ?? [];
  if (!differ(writes)) return [];
  const lists = writes
    .map((write) => entriesOf(write, "value"))
    .map((list) => (field === "alsoOn" ? (list as string[]).map(unmarked) : list));
  const { entries, losers } = mergeLists(field, lists, marksFor(field, registers, sides));
  if (field === "customFields")
    entries.push(
      ...displacedTexts(registers).filter((text) => !entries.some((entry) => sameJson(entry, text))),
    );

  if (entries.length > 0) Reflect.set(record, field, entries);
  else Reflect.deleteProperty(record, field);
  return losers.map(({ entry, list }) => ({ field, value: entry, time: writes[list]?.stamp[2] ?? 0 }));
}

const singleLosers = (record: VaultRecord, registers: Registers): Change[] =>
  singleFieldsOf(record).flatMap((field) =>
    (registers.get(field) ?? []).slice(1).flatMap(({ value, stamp }) => {
      const plain = field === "origin" && typeof value === "string" ? unmarked(value) : value;
      return singleValue(field, plain).map((lost) => ({ ...lost, time: stamp[2] }));
    }),
  );

/** A value that is current after all, or that someone replaced later, lost no conflict. */
function logConflicts(record: VaultRecord, losers: Change[]): void {
  const [log, changes] = [changeLogOf(record), changesOf(record)];
  const current = valueKeys(currentValues(record));
  const replacedAt = new Map(changes.map((change) => [valueKey(change), change.time]));
  const conflicts = losers
    .filter((lost) => !current.has(valueKey(lost)) && (replacedAt.get(valueKey(lost)) ?? 0) <= lost.time)
    .map((lost): Change => {
      // The edit that wrote the value logged the one before it.
      const device = log.find(({ field, time }) => field === lost.field && time === lost.time)?.device;
      return { ...lost, ...(device && { device }), conflict: true };
    });
  // Adding the log to itself orders and bounds the merged one.
  addChanges(record, [...conflicts, ...changes]);
}
