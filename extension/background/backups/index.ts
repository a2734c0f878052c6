import { backupRequests } from "../../messages/backups.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic } from "../runtime/topic.ts";
import { backups, isRunning, listenForChanges, run, runWhenDue } from "./schedule.ts";

async function changed(change: Promise<void>): Promise<void> {
  try {
    await change;
    inBackground(runWhenDue());
  } finally {
    announce("backup");
  }
}

export const backupsTopic = topic(
  backupRequests,
  {
    "autoBackup.status": async () => ({ ...(await backups.status()), isRunning: isRunning() }),
    "autoBackup.turnOn": ({ password }) => changed(backups.turnOn(password)),
    "autoBackup.turnOff": () => changed(backups.turnOff()),
    "autoBackup.keepCopy": ({ isWanted }) => changed(backups.keepCopy(isWanted)),
    "autoBackup.now": () => run({ isForced: true }),
  },
  listenForChanges,
);
