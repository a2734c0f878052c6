import { kindOf, risingFields, type VaultRecord } from "../../record/record.ts";
import { fixupRecord } from "../../record/validate.ts";
import { fromSyncForm } from "../../record/fields/sync-form.ts";
import { covers, joinClocks, type Clock } from "./clock.ts";
import { resolve } from "./conflicts.ts";
import { latestFirst, registersOf, sameStamp, storeWrites, type Registers, type Write } from "./registers.ts";
import { withUses, type Deletion, type Version } from "./version.ts";

/** No device can lower a last use, a date of change or a passkey's counter, or raise the date of creation. */
export function joinTimes(a: VaultRecord, b: VaultRecord): Record<string, number> {
  const joined = { timeCreated: Math.min(a.timeCreated || b.timeCreated, b.timeCreated || a.timeCreated) };
  if (kindOf(a) !== kindOf(b)) return joined;
  const highest = (field: string) => Math.max(Reflect.get(a, field), Reflect.get(b, field));
  return { ...joined, ...Object.fromEntries(risingFields(a).map((field) => [field, highest(field)])) };
}

/** A write stays unless the other side has seen it and replaced it. */
function joinRegisters(a: Version, b: Version): Registers {
  const [ours, theirs] = [registersOf(a), registersOf(b)];
  const isNewTo = (clock: Clock, { stamp: [writer, step] }: Write) => (clock[writer] ?? 0) < step;
  const joined: Registers = new Map();
  for (const field of new Set([...ours.keys(), ...theirs.keys()])) {
    const [here, there] = [ours.get(field) ?? [], theirs.get(field) ?? []];
    const isShared = (write: Write) => there.some(({ stamp }) => sameStamp(stamp, write.stamp));
    const kept = [
      ...here.filter((write) => isShared(write) || isNewTo(b.clock, write)),
      ...there.filter((write) => isNewTo(a.clock, write)),
    ];
    joined.set(field, kept.sort(latestFirst));
  }
  return joined;
}

function joinRecords(a: Version, b: Version): Pick<Version, "record" | "clock" | "writes"> {
  if (!a.record || !b.record) return a.record ? a : b;
  const times = joinTimes(a.record, b.record);
  if (covers(a.clock, b.clock)) return { ...a, record: { ...a.record, ...times } };
  if (covers(b.clock, a.clock)) return { ...b, record: { ...b.record, ...times } };

  const registers = joinRegisters(a, b);
  const record = fixupRecord(fromSyncForm({ ...resolve(registers), ...times, id: a.id }));
  return { record, clock: joinClocks(a.clock, b.clock), writes: storeWrites(registers, record) };
}

function joinDeletions(a: Deletion | undefined, b: Deletion | undefined): Deletion | undefined {
  if (!a || !b) return a ?? b;
  const isCurrent = ({ clock }: Deletion, other: Deletion) =>
    covers(clock, other.clock) || !covers(other.clock, clock);
  const [into] = [isCurrent(a, b) && a.into, isCurrent(b, a) && b.into].filter(Boolean).sort();
  return { clock: joinClocks(a.clock, b.clock), ...(into && { into }) };
}

/** Merges two versions of one record, field by field. Throws a `RecordError` when that is no valid record. */
export function joinVersions(a: Version, b: Version): Version {
  const { record, clock, writes } = joinRecords(a, b);
  const deleted = joinDeletions(a.deleted, b.deleted);
  return withUses({ id: a.id, record, clock, writes, uses: {}, deleted }, joinClocks(a.uses, b.uses));
}
