import { hasCode, KeystileError } from "../errors.ts";
import type { Vault } from "../vault/vault.ts";
import { noteBackup } from "./reminder.ts";
import type { BackupKey } from "../formats/kdbx/backup-key.ts";
import { lookFor, storeBackup, type BackupFile, type Destination } from "./destinations.ts";
import { takeSnapshot, type Snapshot } from "./snapshot.ts";
import { updateState, type BackupState, type DatedKey, type Progress } from "./state.ts";

/** What only the browser and sync can do. */
export interface Outside {
  /** Makes and checks the file, which lasts until `use` is done. */
  withFile(snapshot: Snapshot, key: BackupKey, use: (file: BackupFile) => Promise<void>): Promise<void>;
  /** The one to prefer first. */
  destinations(): Promise<Destination[]>;
  /** The sync folder's address, while sync is on. */
  syncUrl(): Promise<string | undefined>;
  writeCopy(content: Blob): Promise<void>;
  removeCopy(): Promise<void>;
}

interface Run {
  vault: Vault;
  outside: Outside;
  key: DatedKey;
  isForced: boolean;
  /** Whether a record was written since the run began. */
  isOvertaken: () => boolean;
}

type Target = "disk" | "copy";

/** A vault in use is saved this often even without a change, in case the last file was deleted or has rotted. */
const RENEW_MS = 30 * 24 * 60 * 60 * 1000;
const MOST_NAMES = 10;

async function note({ vault }: Run, target: Target, change: () => Progress): Promise<void> {
  await updateState(vault, (state) => (state[target] ? { [target]: { ...state[target], ...change() } } : {}));
}

/** Asks whether the run was overtaken inside the transaction, so that no write can slip in between. */
const noteCurrent = (run: Run, target: Target, progress: Progress) =>
  note(run, target, () => ({
    ...progress,
    problem: undefined,
    changedAt: run.isOvertaken() ? run.vault.now() : undefined,
  }));

async function noteFailure(run: Run, target: Target, error: unknown): Promise<void> {
  const now = run.vault.now();
  await updateState(run.vault, (state) => {
    const progress = state[target];
    const failure: Progress = {
      changedAt: progress?.changedAt ?? now,
      triedAt: now,
      problem: error instanceof KeystileError ? error.code : "Unexpected",
    };
    return progress ? { [target]: { ...progress, ...failure } } : {};
  });
}

async function saveToDisk(run: Run, snapshot: Snapshot, file: BackupFile): Promise<void> {
  const { vault, outside, key, isForced } = run;
  const savedAt = vault.now();
  await storeBackup(vault, await outside.destinations(), file, {
    savedAt,
    records: snapshot.records.length,
    gaps: snapshot.damage + file.missingAttachments + file.unrestorable.length,
    passwordSetAt: key.passwordSetAt,
    ...(isForced && { wasAskedFor: true }),
    ...(file.unrestorable.length > 0 && { unrestorable: file.unrestorable.slice(0, MOST_NAMES) }),
  });
  await noteBackup(vault, snapshot, savedAt);
}

async function save(run: Run, state: BackupState, targets: readonly Target[]): Promise<void> {
  const { vault, outside, key, isForced } = run;
  const snapshot = await takeSnapshot(vault);
  const [now, signature] = [vault.now(), snapshot.signature];
  // An empty file would restore nothing, and would pass for the latest backup.
  const isEmpty = snapshot.records.length === 0;
  const isCurrent = ({ signature: saved, savedAt = 0, problem }: Progress = {}) =>
    !isForced && !problem && saved === signature && now - savedAt < RENEW_MS;
  const [newest] = await lookFor(state.files.slice(0, 1), await outside.destinations());
  const isLost = (target: Target) => target === "disk" && newest?.isThere === false;

  const behind = targets.filter((target) => !isEmpty && (isLost(target) || !isCurrent(state[target])));
  for (const target of targets.filter((target) => !behind.includes(target)))
    await noteCurrent(run, target, isEmpty ? {} : { triedAt: now });
  if (behind.length === 0) return;

  await outside.withFile(snapshot, key, async (file) => {
    for (const target of behind) {
      try {
        await (target === "disk" ? saveToDisk(run, snapshot, file) : outside.writeCopy(file.content));
        await noteCurrent(run, target, { triedAt: now, savedAt: now, signature });
      } catch (error) {
        await noteFailure(run, target, error);
      }
    }
  });
}

/** Brings the targets up to date, and notes for each how that went. Throws only if it cannot note that. */
export async function runBackups(run: Run, state: BackupState, targets: readonly Target[]): Promise<void> {
  try {
    await save(run, state, targets);
  } catch (error) {
    if (hasCode(error, "Locked")) throw error;
    for (const target of targets) await noteFailure(run, target, error);
  }
}
