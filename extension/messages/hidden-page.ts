import type { BackupKey } from "../../src/formats/kdbx/backup-key.ts";
import type { Bytes } from "../../src/formats/bytes.ts";
import type { BackupFile } from "../../src/backups/destinations.ts";

/** The worker gives the hidden page its jobs on this `BroadcastChannel`, which unlike a request can carry bytes. */
export const JOBS_CHANNEL = "hidden-page";

export interface Job {
  name: "clearClipboard" | "judgePasswords" | "makeBackup";
  /** A channel with a random name, on which the job first says that it is `ready`. */
  channel: string;
}

/** The records, then the key, which starts the work, then each part of an attachment that the job asks for. */
export type ToBackupJob =
  { chunk: string } | { key: BackupKey; scratchName: string } | { part: Bytes | undefined };

export type FromBackupJob =
  | { digest: string; offset: number }
  | { file: BackupFile }
  | { failure: "BackupUnreadable" | "BackupInterrupted" | "BackupDiskFull" };
