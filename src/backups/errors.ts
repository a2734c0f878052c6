import { KeystileError } from "../errors.ts";

const MESSAGES = {
  BackupsOff: "Automatic backups are off.",
  BackupNeedsPassword: "The primary password has changed, and backups wait for the new one.",
  BackupUnreadable: "The new backup did not read back as it was written.",
  BackupInterrupted: "The backup was interrupted.",
  BackupCancelled: "The backup's download was cancelled.",
  BackupDiskFull: "There is no room for the backup.",
  BackupNotWritten: "The backup could not be written.",
} as const;

export class BackupError extends KeystileError<keyof typeof MESSAGES> {
  constructor(code: keyof typeof MESSAGES) {
    super(code, MESSAGES[code]);
  }
}
