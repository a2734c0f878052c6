import * as v from "valibot";
import type { AutoBackupStatus } from "../../src/transfer/backups/status.ts";
import { APP, PASSIVE, primaryPassword, returning } from "./request.ts";

export interface BackupOverview extends AutoBackupStatus {
  isRunning: boolean;
}

export const backupRequests = {
  "autoBackup.status": returning<BackupOverview>()(APP, {}, PASSIVE),
  /** Also gives a new primary password to backups that are waiting for it. */
  "autoBackup.turnOn": returning()(APP, { password: primaryPassword }),
  "autoBackup.turnOff": returning()(APP, {}),
  "autoBackup.keepCopy": returning()(APP, { isWanted: v.boolean() }),
  /** Answers when the try is over. The status says how it went. */
  "autoBackup.now": returning()(APP, {}),
};
