import type { BackupKey } from "../../src/formats/kdbx/backup-key.ts";
import type { BackupFile } from "../../src/backups/destinations.ts";

/** The worker gives the hidden page its jobs on this `BroadcastChannel`, which unlike a request can carry bytes. */
export const JOBS_CHANNEL = "hidden-page";

export interface Job {
  name: "clearClipboard" | "makeBackup";
  /** A channel with a random name, on which the job first says that it is `ready`. */
  channel: string;
}

/** The records, then the attachments, then the key, which starts the work. */
export type ToBackupJob = { chunk: string } | { digest: string; content: Uint8Array } | { key: BackupKey };

export type FromBackupJob = { file: BackupFile } | { file?: undefined; isUnreadable: boolean };
