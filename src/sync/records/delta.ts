// Turns what a device changed in a record since its last round into a version that other devices can merge.
import { sameJson } from "../../json.ts";
import { isLogin, type VaultRecord } from "../../record/record.ts";
import { isAttachmentField } from "../../record/fields/sync-form.ts";
import { isEmpty, joinClocks, total, type Clock } from "./clock.ts";
import { dropOldMarks, isMark, LOGGED_MARK, markEntries, MERGED_LISTS } from "./list-marks.ts";
import { joinTimes } from "./merge.ts";
import { registersOf, storeWrites, valuesOf, type Registers } from "./registers.ts";
import {
  isLive,
  withoutRecord,
  withUses,
  type LocalRecord,
  type MirrorRecord,
  type Stamp,
  type Version,
} from "./version.ts";

/** One step of one device. All the local changes that go into one round share it. */
export interface Step {
  writer: string;
  step: number;
}

/** Field names, each with the time that it counts as written. */
type WriteTimes = Map<string, number>;

/** What a device changed since the mirror. */
export interface RecordDelta {
  record: VaultRecord;
  edits: WriteTimes;
  newUses: number;
}

/** Exactly one of these is set, so they are always written together. */
const TARGET_FIELDS = ["httpRealm", "formActionOrigin"];

/** The local record as a version: its mirror, with the edits, uses and deletion made since. */
export function localVersion(local: LocalRecord, mirror: MirrorRecord, step: Step): Version {
  const record = local.record ?? local.trash;
  if (!record) return erasedVersion(mirror);

  const delta = deltaBetween(mirror, record, local.editedAt);
  const wasRestored = local.record !== null && !isLive(mirror);
  const wasEdited = delta.edits.size > 0 || wasRestored;
  const version = wasEdited ? applyDelta(mirror, delta, step) : applyUses(mirror, delta, step);

  const wasDeleted = local.record === null && isLive(version);
  return wasDeleted ? deleteVersion(version) : version;
}

/** Deleted, and gone from the trash too. A mirror with an empty clock is a tombstone already. */
const erasedVersion = (mirror: MirrorRecord): Version =>
  withoutRecord(isEmpty(mirror.clock) ? mirror : deleteVersion(mirror));

/** Deletes every edit that the version has seen. `into` is the duplicate that it was merged into. */
export const deleteVersion = (version: Version, into?: string): Version => ({
  ...version,
  deleted: { clock: joinClocks(version.deleted?.clock ?? {}, version.clock), ...(into && { into }) },
});

export function deltaBetween(
  mirror: MirrorRecord,
  record: VaultRecord,
  editedAt: LocalRecord["editedAt"] = {},
): RecordDelta {
  const [before, after] = [valuesOf(mirror.record), valuesOf(record)];
  const fields = [...new Set([...before.keys(), ...after.keys()])];
  const changed = fields.filter((field) => !sameJson(before.get(field), after.get(field)));
  return {
    record,
    edits: new Map(changed.map((field) => [field, editTime(field, record, editedAt)])),
    newUses: Math.max(0, record.timesUsed - total(mirror.uses)),
  };
}

/** A field that was never edited on this device is as old as the record says. */
function editTime(field: string, record: VaultRecord, editedAt: Record<string, number>): number {
  const name = isAttachmentField(field) ? "attachments" : field;
  const noted = Object.hasOwn(editedAt, name) ? editedAt[name] : undefined;
  return noted ?? (isLogin(record) && field === "password" ? record.timePasswordChanged : record.timeCreated);
}

/** A use is not an edit: it takes no step, so it does not bring back a record that was deleted elsewhere. */
function applyUses(mirror: MirrorRecord, delta: RecordDelta, { writer }: Step): Version {
  const record = withMirrorTimes(delta.record, mirror);
  return withUses({ ...mirror, record }, addUses(mirror, delta.newUses, writer));
}

/** The mirror with the delta as an edit, even an empty one, which beats any deletion that has not seen it. */
export function applyDelta(mirror: MirrorRecord, delta: RecordDelta, step: Step): Version {
  const record = withMirrorTimes(delta.record, mirror);
  const writes = storeWrites(registersAfter(mirror, delta, step), record);
  const clock = { ...editsSeen(mirror), [step.writer]: step.step };
  const uses = addUses(mirror, delta.newUses, step.writer);
  return withUses({ id: mirror.id, record, clock, writes, uses, deleted: mirror.deleted }, uses);
}

const withMirrorTimes = (record: VaultRecord, mirror: MirrorRecord): VaultRecord => ({
  ...record,
  ...joinTimes(record, mirror.record ?? record),
});

/** A record that takes a tombstone's place follows all that was deleted. */
const editsSeen = ({ record, clock, deleted }: MirrorRecord): Clock =>
  record ? clock : joinClocks(clock, deleted?.clock ?? {});

function addUses(mirror: MirrorRecord, added: number, writer: string): Clock {
  if (added === 0) return mirror.uses;
  // The uses that a record starts with belong to no writer, so one backup restored on two devices counts once.
  const isFirstVersion = isEmpty(mirror.uses) && isEmpty(mirror.clock);
  const key = `${isFirstVersion ? "" : writer}:${mirror.id}`;
  return { ...mirror.uses, [key]: (mirror.uses[key] ?? 0) + added };
}

/** The mirror's registers, with this step as the only write of each field that it writes. */
function registersAfter(mirror: MirrorRecord, delta: RecordDelta, { writer, step }: Step): Registers {
  const registers = registersOf(mirror);
  const values = valuesOf(delta.record);
  // This step will claim to follow the writer's earlier ones, so it must replace any that a deletion erased.
  const rewritesAll = (mirror.deleted?.clock[writer] ?? 0) > (mirror.clock[writer] ?? 0);
  const times = new Map([...uneditedFieldsToRewrite(registers, values, rewritesAll), ...delta.edits]);
  for (const [field, time] of withBothTargets(times)) {
    const stamp: Stamp = [writer, step, time];
    if (mirror.record && MERGED_LISTS.includes(field))
      markEntries(registers, field, mirror.record, delta.record, stamp);
    registers.set(field, [{ stamp, value: values.get(field) }]);
  }
  if (mirror.record) registers.set(LOGGED_MARK, [{ stamp: [writer, step, 0], value: undefined }]);
  dropOldMarks(registers, [writer, step]);
  return registers;
}

/** An edit settles every conflict as it is shown, or a losing value that the user removed would come back. */
function uneditedFieldsToRewrite(
  registers: Registers,
  values: Map<string, unknown>,
  rewritesAll: boolean,
): WriteTimes {
  const times: WriteTimes = new Map();
  for (const field of new Set([...registers.keys(), ...values.keys()])) {
    const writes = registers.get(field) ?? [];
    if (isMark(field, writes)) continue;
    const [latest, ...concurrent] = writes;
    const isSettled = concurrent.length === 0 && sameJson(latest?.value, values.get(field));
    if (rewritesAll || !isSettled) times.set(field, latest?.stamp[2] ?? 0);
  }
  return times;
}

function withBothTargets(times: WriteTimes): WriteTimes {
  const targetTimes = TARGET_FIELDS.flatMap((field) => times.get(field) ?? []);
  if (targetTimes.length === 0) return times;
  const latest = Math.max(...targetTimes);
  return new Map([...times, ...TARGET_FIELDS.map((field) => [field, latest] as const)]);
}
