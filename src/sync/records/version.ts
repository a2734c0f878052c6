import { sameJson } from "../../json.ts";
import type { VaultRecord } from "../../record/record.ts";
import type { Entry } from "../../vault/records/entry.ts";
import { covers, total, type Clock } from "./clock.ts";

/** Who wrote a value, in which of that writer's steps, and when by its clock. */
export type Stamp = [writer: string, step: number, time: number];

/** A write of the value that the record shows, or of another one: `[value]`, or `[]` for none. */
export type StoredWrite = Stamp | [...Stamp, value: [] | [unknown]];

export interface StoredWrites {
  /** The one write behind every field of the record that `fields` leaves out. */
  rest: Stamp;
  fields?: Record<string, StoredWrite[]>;
}

export interface Deletion {
  /** The edits that whoever deleted the record had seen. Any other edit beats the deletion. */
  clock: Clock;
  /** The duplicate that the record was merged into. */
  into?: string;
}

/** A record with its causal history. Versions merge to the same result in any order, any number of times. */
export interface Version {
  id: string;
  /** A deleted record's is kept on the device while it is in the trash, and is never sent. */
  record: VaultRecord | null;
  /** The edits that went into `record`. */
  clock: Clock;
  writes?: StoredWrites;
  /** Each writer's own count, so that a repeated round adds nothing. */
  uses: Clock;
  deleted?: Deletion;
}

/** The record as this device has it, with its `SyncStatus`. */
export type LocalRecord = Entry;
/** The version that the local changes started from: the last one taken from, or handed to, the server. */
export type MirrorRecord = Version;

export interface SyncData {
  id: string;
  local: LocalRecord | undefined;
  mirror: MirrorRecord | undefined;
  /** Usually one. Several devices may each have sent their own. */
  incoming: readonly Version[];
}

/** The two versions that a round's merge of one record began with. */
export interface Sides {
  mirror: MirrorRecord | undefined;
  incoming: Version;
}

export type LiveVersion = Version & { record: VaultRecord };

export const isLive = (version: Version): version is LiveVersion =>
  version.record !== null && !(version.deleted && covers(version.deleted.clock, version.clock));

export const withoutRecord = ({ id, uses, deleted }: Version): Version => ({
  id,
  record: null,
  clock: {},
  uses,
  deleted,
});

export const withUses = <T extends Version>(version: T, uses: Clock): T => ({
  ...version,
  uses,
  record: version.record && { ...version.record, timesUsed: total(uses) },
});

export const asSent = (version: Version): Version => (isLive(version) ? version : withoutRecord(version));

export const sameWhenSent = (a: Version, b: Version | undefined): boolean =>
  a === b || (b !== undefined && sameJson(asSent(a), asSent(b)));

export function mirrorOf({ id, record, trash, mirror, remote }: LocalRecord): MirrorRecord | undefined {
  if (!remote) return undefined;
  return { ...(remote as Version), id, record: mirror === undefined ? (record ?? trash ?? null) : mirror };
}

/** The entry that stores a version. A deletion from elsewhere starts its time in the trash `now`. */
export function entryFor(
  version: Version,
  isSynced: boolean,
  before: LocalRecord | undefined,
  now: number,
): Entry {
  const { id, record, ...remote } = version;
  const status = isSynced ? "synced" : "changed";
  if (isLive(version)) return { id, record, status, remote };
  return {
    id,
    record: null,
    status,
    remote,
    deletedAt: before?.deletedAt ?? now,
    ...(record && { trash: record }),
  };
}
