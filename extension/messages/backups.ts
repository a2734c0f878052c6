import * as v from "valibot";
import type { AutoBackupStatus } from "../../src/backups/status.ts";
import { APP, PASSIVE, primaryPassword, defineRequest } from "./request.ts";

export interface BackupOverview extends AutoBackupStatus {
  isRunning: boolean;
}

export const backupRequests = {
  "autoBackup.status": defineRequest<BackupOverview>()(APP, {}, PASSIVE),
  /** Also gives a new primary password to backups that are waiting for it. */
  "autoBackup.turnOn": defineRequest()(APP, { password: primaryPassword }),
  "autoBackup.turnOff": defineRequest()(APP, {}),
  "autoBackup.keepCopy": defineRequest()(APP, { isWanted: v.boolean() }),
  /** Answers when the try is over. The status says how it went. */
  "autoBackup.now": defineRequest()(APP, {}),
};
