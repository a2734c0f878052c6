import { backupRequests } from "../../messages/backups.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import type { SyncRounds } from "../sync/rounds.ts";
import { createBackupSchedule } from "./schedule.ts";

export function backupsTopic(
  parts: Pick<Parts, "vaults" | "lock" | "events" | "announce">,
  syncRounds: SyncRounds,
): Topic {
  const { backups, isRunning, run, runWhenDue, listen } = createBackupSchedule(parts, syncRounds);

  async function changed(change: Promise<void>): Promise<void> {
    try {
      await change;
      inBackground(runWhenDue());
    } finally {
      parts.announce("backup");
    }
  }

  return topic(
    backupRequests,
    {
      "autoBackup.status": async () => ({ ...(await backups.status()), isRunning: isRunning() }),
      "autoBackup.turnOn": ({ password }) => changed(backups.turnOn(password)),
      "autoBackup.turnOff": () => changed(backups.turnOff()),
      "autoBackup.keepCopy": ({ isWanted }) => changed(backups.keepCopy(isWanted)),
      "autoBackup.now": () => run({ isForced: true }),
    },
    listen,
  );
}
