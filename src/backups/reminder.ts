import type { VaultRecord } from "../record/record.ts";
import type { Vault } from "../vault/vault.ts";
import { fingerprint } from "../record/fingerprint.ts";

export interface BackupStatus {
  lastBackupAt: number | null;
  /** Changes have gone long without a backup, and the user has not put the reminder off. */
  isDue: boolean;
}

/** What a backup was made from. */
export interface BackupMark {
  revision: number;
  digest: number;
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
const DAY_MS = 24 * 60 * 60 * 1000;
const FIRST_REMINDER_MS = 7 * DAY_MS;
const REMINDER_MS = 30 * DAY_MS;
const SNOOZE_MS = 14 * DAY_MS;
const NO_BACKUP: BackupRecord = { digest: 0 };

/** The same for the same records in any order. */
export const digestOf = (records: readonly VaultRecord[]): number =>
  records.reduce((sum, record) => (sum + (fingerprint(record) % 2 ** 52)) % 2 ** 52, 0);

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

export async function noteBackup(vault: Vault, { revision, digest }: BackupMark): Promise<void> {
  await update(vault, async () => ({
    lastBackupAt: vault.now(),
    digest,
    ...((await vault.revision()) !== revision && { writtenAt: vault.now() }),
  }));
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
      digest === digestOf(await vault.read((reader) => reader.allRecords()))
        ? { ...rest, digest }
        : { ...rest, writtenAt },
    );
  }
  return { lastBackupAt: record.lastBackupAt ?? null, isDue: isLate(record, vault.now()) };
}
