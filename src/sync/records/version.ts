import { sameJson } from "../../json.ts";
import type { Login } from "../../login/record.ts";
import type { Entry } from "../../vault/entry.ts";
import { covers, total, type Clock } from "./clock.ts";

/** Who wrote a value, in which of that writer's steps, and when by its clock. */
export type Stamp = [writer: string, step: number, time: number];

/** A write of the value that the login shows, or of another one: `[value]`, or `[]` for none. */
export type StoredWrite = Stamp | [...Stamp, value: [] | [unknown]];

export interface StoredWrites {
  /** The one write behind every field of the login that `fields` leaves out. */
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
  login: Login | null;
  /** The edits that went into `login`. */
  clock: Clock;
  writes?: StoredWrites;
  /** Each writer's own count, so that a repeated round adds nothing. */
  uses: Clock;
  deleted?: Deletion;
}

/** The record as this device has it, with its `SyncStatus`. */
export type LocalLogin = Entry;
/** The version that the local changes started from: the last one taken from, or handed to, the server. */
export type MirrorLogin = Version;

export interface SyncLoginData {
  id: string;
  local: LocalLogin | undefined;
  mirror: MirrorLogin | undefined;
  /** Usually one. Several devices may each have sent their own. */
  incoming: readonly Version[];
}

export type LiveVersion = Version & { login: Login };

export const isLive = (version: Version): version is LiveVersion =>
  version.login !== null && !(version.deleted && covers(version.deleted.clock, version.clock));

export const withoutLogin = ({ id, uses, deleted }: Version): Version => ({
  id,
  login: null,
  clock: {},
  uses,
  deleted,
});

export const withUses = <T extends Version>(version: T, uses: Clock): T => ({
  ...version,
  uses,
  login: version.login && { ...version.login, timesUsed: total(uses) },
});

export const asSent = (version: Version): Version => (isLive(version) ? version : withoutLogin(version));

export const sameWhenSent = (a: Version, b: Version | undefined): boolean =>
  a === b || (b !== undefined && sameJson(asSent(a), asSent(b)));

export function mirrorOf({ id, login, trash, mirror, remote }: LocalLogin): MirrorLogin | undefined {
  if (!remote) return undefined;
  return { ...(remote as Version), id, login: mirror === undefined ? (login ?? trash ?? null) : mirror };
}

/** The entry that stores a version. A deletion from elsewhere starts its time in the trash `now`. */
export function entryFor(
  version: Version,
  isSynced: boolean,
  before: LocalLogin | undefined,
  now: number,
): Entry {
  const { id, login, ...remote } = version;
  const status = isSynced ? "synced" : "changed";
  if (isLive(version)) return { id, login, status, remote };
  return {
    id,
    login: null,
    status,
    remote,
    deletedAt: before?.deletedAt ?? now,
    ...(login && { trash: login }),
  };
}
