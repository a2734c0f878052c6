import type { Vault } from "../vault/vault.ts";
import type { Generation } from "./generations.ts";
import type { BackupKey } from "../formats/kdbx/backup-key.ts";

export interface DatedKey extends BackupKey {
  /** The vault's `passwordStamp` for the password that this was made from. */
  passwordStamp: string;
  passwordSetAt: number;
}

/** How far the files, or the copy on the server, have kept up with the vault. */
export interface Progress {
  /** The first write to a record since they were last known to be current. It may have been a mere use. */
  changedAt?: number;
  triedAt?: number;
  savedAt?: number;
  /** Tells whether the vault still holds what was saved. */
  signature?: string;
  /** The code of the last try's error. */
  problem?: string;
}

export interface BackupState {
  /** Absent while automatic backups are off. */
  key?: DatedKey;
  /** Newest first. */
  files: Generation[];
  disk: Progress & { missedFolder?: boolean };
  /** Present while a copy is wanted in the sync folder at `url`. */
  copy?: Progress & { url: string };
}

const DOCUMENT = "auto-backup";
const NEVER_USED: BackupState = { files: [], disk: {} };

const MINUTE_MS = 60_000;
/** Telling a change from a use means reading the whole vault. */
const BETWEEN_TRIES_MS = 3 * MINUTE_MS;
const AFTER_FAILURE_MS = 30 * MINUTE_MS;

export const readState = async (vault: Vault): Promise<BackupState> =>
  (await vault.read((reader) => reader.document<BackupState>(DOCUMENT))) ?? NEVER_USED;

export const updateState = (
  vault: Vault,
  change: (state: BackupState) => Partial<BackupState>,
): Promise<BackupState> =>
  vault.write(async (writer) => {
    const state = (await writer.document<BackupState>(DOCUMENT)) ?? NEVER_USED;
    const changed = { ...state, ...change(state) };
    await writer.setDocument(DOCUMENT, changed);
    return changed;
  });

/** When there is next something to do, or `Infinity`. */
export function dueAt({ changedAt, triedAt, problem }: Progress = {}, now: number): number {
  if (changedAt === undefined) return Infinity;
  // A time in the future was read off a wrong clock.
  if (triedAt === undefined || triedAt > now) return now;
  // Whoever cancelled the browser's question does not want it again every half hour.
  if (problem === "BackupCancelled") return new Date(triedAt).setHours(24, 0, 0, 0);
  return triedAt + (problem ? AFTER_FAILURE_MS : BETWEEN_TRIES_MS);
}
