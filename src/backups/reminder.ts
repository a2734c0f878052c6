import type { VaultRecord } from "../record/record.ts";
import type { Vault } from "../vault/vault.ts";
import { countChanges, fingerprintsOf, sumOf, type Fingerprints } from "./changes.ts";

export interface BackupStatus {
  lastBackupAt: number | null;
  /** Changes have gone long without a backup, and the user has not put the reminder off. */
  isDue: boolean;
}

/** What a backup was made from. */
export interface BackupMark {
  revision: number;
  digest: number;
  /** Too many to go in a message. Without them, they are taken from the vault if it has not changed. */
  fingerprints?: Fingerprints;
}

interface BackupRecord {
  lastBackupAt?: number;
  /** Of the records in the last backup; 0 for none. It is dropped once they are known to differ. */
  digest?: number;
  /** The first write to a record since then. It may have been a mere use. */
  writtenAt?: number;
  snoozedUntil?: number;
}

const DOCUMENT = "backup";
/** Apart, so that the reminder never reads this long one. */
const CONTENTS_DOCUMENT = "backup-contents";
const DAY_MS = 24 * 60 * 60 * 1000;
const FIRST_REMINDER_MS = 7 * DAY_MS;
const REMINDER_MS = 30 * DAY_MS;
const SNOOZE_MS = 14 * DAY_MS;
const NO_BACKUP: BackupRecord = { digest: 0 };

export const digestOf = (records: readonly VaultRecord[]): number => sumOf(fingerprintsOf(records));

const currentFingerprints = async (vault: Vault) =>
  fingerprintsOf(await vault.read((reader) => reader.allRecords()));

const read = async (vault: Vault) =>
  (await vault.read((reader) => reader.document<BackupRecord>(DOCUMENT))) ?? NO_BACKUP;

const update = (vault: Vault, change: (record: BackupRecord) => BackupRecord | Promise<BackupRecord>) =>
  vault.write(async (writer) => {
    const record = await change((await writer.document<BackupRecord>(DOCUMENT)) ?? NO_BACKUP);
    await writer.setDocument(DOCUMENT, record);
    return record;
  });

/** Call after any write to a record. Only the first one after a backup costs a write of its own. */
export async function noteWrite(vault: Vault): Promise<void> {
  if ((await read(vault)).writtenAt === undefined)
    await update(vault, (record) => ({ writtenAt: vault.now(), ...record }));
}

export async function noteBackup(vault: Vault, mark: BackupMark, savedAt = vault.now()): Promise<void> {
  const { revision, digest, fingerprints = await currentFingerprints(vault) } = mark;
  await vault.write(async (writer) => {
    const isOvertaken = (await vault.revision()) !== revision;
    const record: BackupRecord = {
      lastBackupAt: savedAt,
      digest,
      ...(isOvertaken && { writtenAt: vault.now() }),
    };
    await writer.setDocument(DOCUMENT, record);
    await writer.setDocument(CONTENTS_DOCUMENT, sumOf(fingerprints) === digest ? fingerprints : undefined);
  });
}

/** How many records differ from the last backup. `null` when some do, and it is not known which. */
export async function changesSinceBackup(vault: Vault): Promise<number | null> {
  const [{ lastBackupAt, digest }, current] = [await read(vault), await currentFingerprints(vault)];
  if (digest === sumOf(current)) return 0;
  const saved = lastBackupAt
    ? await vault.read((reader) => reader.document<Fingerprints>(CONTENTS_DOCUMENT))
    : [];
  return saved ? countChanges(saved, current) : null;
}

export async function snoozeReminder(vault: Vault): Promise<void> {
  await update(vault, (record) => ({ ...record, snoozedUntil: vault.now() + SNOOZE_MS }));
}

function isLate(
  { lastBackupAt, writtenAt = Infinity, snoozedUntil = 0 }: BackupRecord,
  now: number,
): boolean {
  return now >= Math.max(writtenAt + (lastBackupAt ? REMINDER_MS : FIRST_REMINDER_MS), snoozedUntil);
}

export async function backupStatus(vault: Vault): Promise<BackupStatus> {
  let record = await read(vault);
  if (isLate(record, vault.now()) && record.digest !== undefined) {
    // The whole vault is read once, and only now, to tell changes from uses.
    record = await update(vault, async ({ digest, writtenAt, ...rest }) =>
      digest === sumOf(await currentFingerprints(vault)) ? { ...rest, digest } : { ...rest, writtenAt },
    );
  }
  return { lastBackupAt: record.lastBackupAt ?? null, isDue: isLate(record, vault.now()) };
}
