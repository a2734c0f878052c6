import { sameJson } from "../../json.ts";
import { isLogin, type VaultRecord } from "../../record/record.ts";
import { isAttachmentField } from "../../record/fields/sync-form.ts";
import { isEmpty, joinClocks, total } from "./clock.ts";
import { joinTimes } from "./merge.ts";
import { registersOf, storeWrites, valuesOf, type Registers } from "./registers.ts";
import {
  isLive,
  withoutRecord,
  withUses,
  type LocalRecord,
  type MirrorRecord,
  type Version,
} from "./version.ts";

/** One step of one device. All the changes that a round takes over share it. */
export interface Step {
  writer: string;
  step: number;
}

/** What a device changed since the mirror. */
export interface RecordDelta {
  record: VaultRecord;
  /** The fields that differ, each with the time of its edit. */
  edits: Map<string, number>;
  uses: number;
}

/** Exactly one of these is set, so they always change together. */
const TARGET = ["httpRealm", "formActionOrigin"];

export function deltaBetween(
  mirror: MirrorRecord,
  record: VaultRecord,
  editedAt: LocalRecord["editedAt"] = {},
): RecordDelta {
  const [before, after] = [valuesOf(mirror.record), valuesOf(record)];
  const times = new Map(Object.entries(editedAt));
  if (isLogin(record) && !times.has("password")) times.set("password", record.timePasswordChanged);
  const timeOf = (field: string) => times.get(isAttachmentField(field) ? "attachments" : field);
  const edits = new Map<string, number>();
  for (const field of new Set([...before.keys(), ...after.keys()])) {
    if (!sameJson(before.get(field), after.get(field))) edits.set(field, timeOf(field) ?? record.timeCreated);
  }
  return { record, edits, uses: Math.max(0, record.timesUsed - total(mirror.uses)) };
}

function countUses(mirror: MirrorRecord, added: number, writer: string) {
  if (added === 0) return mirror.uses;
  // The uses that a record starts with are nobody's, so one backup restored on two devices counts once.
  const key = `${isEmpty(mirror.uses) && isEmpty(mirror.clock) ? "" : writer}:${mirror.id}`;
  return { ...mirror.uses, [key]: (mirror.uses[key] ?? 0) + added };
}

/** When each field that must be written anew counts as written. */
function writeTimes(
  registers: Registers,
  { record, edits }: RecordDelta,
  everyField: boolean,
): Map<string, number> {
  const values = valuesOf(record);
  const times = new Map<string, number>();
  for (const field of new Set([...registers.keys(), ...values.keys()])) {
    const writes = registers.get(field) ?? [];
    const [latest] = writes;
    // An edit settles every conflict as it is shown, or a loser that the user removed would come back.
    const isRewritten = everyField || writes.length > 1 || !sameJson(latest?.value, values.get(field));
    const time = edits.get(field) ?? (isRewritten ? (latest?.stamp[2] ?? 0) : undefined);
    if (time !== undefined) times.set(field, time);
  }
  const targetTimes = TARGET.flatMap((field) => times.get(field) ?? []);
  if (targetTimes.length > 0) for (const field of TARGET) times.set(field, Math.max(...targetTimes));
  return times;
}

/** The mirror with the delta as an edit, even an empty one, which beats any deletion that has not seen it. */
export function applyDelta(mirror: MirrorRecord, delta: RecordDelta, { writer, step }: Step): Version {
  const { id, deleted } = mirror;
  const record = { ...delta.record, ...joinTimes(delta.record, mirror.record ?? delta.record) };
  const registers = registersOf(mirror);
  const values = valuesOf(record);
  // This step will claim to follow the writer's earlier ones, so it must replace any that were erased here.
  const lostOwnWrites = (deleted?.clock[writer] ?? 0) > (mirror.clock[writer] ?? 0);
  for (const [field, time] of writeTimes(registers, delta, lostOwnWrites)) {
    registers.set(field, [{ stamp: [writer, step, time], value: values.get(field) }]);
  }
  const seen = mirror.record ? mirror.clock : joinClocks(mirror.clock, deleted?.clock ?? {});
  const edited = {
    id,
    record,
    clock: { ...seen, [writer]: step },
    writes: storeWrites(registers, record),
    uses: {},
    deleted,
  };
  return withUses(edited, countUses(mirror, delta.uses, writer));
}

export const deleteVersion = (version: Version, into?: string): Version => ({
  ...version,
  deleted: { clock: joinClocks(version.deleted?.clock ?? {}, version.clock), ...(into && { into }) },
});

/** The local record as a version: its mirror, with whatever changed since. */
export function localVersion(local: LocalRecord, mirror: MirrorRecord, step: Step): Version {
  const record = local.record ?? local.trash;
  if (!record) return withoutRecord(isEmpty(mirror.clock) ? mirror : deleteVersion(mirror));

  const delta = deltaBetween(mirror, record, local.editedAt);
  const wasRestored = local.record !== null && !isLive(mirror);
  let version: Version;
  if (delta.edits.size > 0 || wasRestored) version = applyDelta(mirror, delta, step);
  else {
    // A use is not an edit: it does not bring back a record that was deleted elsewhere.
    const used = { ...record, ...joinTimes(record, mirror.record ?? record) };
    version = withUses({ ...mirror, record: used }, countUses(mirror, delta.uses, step.writer));
  }
  return local.record || !isLive(version) ? version : deleteVersion(version);
}
