import browser from "webextension-polyfill";
import { AutoBackups } from "../../../src/backups/auto-backups.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { keptAwake } from "../runtime/keep-awake.ts";
import type { SyncRounds } from "../sync/rounds.ts";
import { createBackupEnvironment } from "./environment.ts";

const ALARM = "backup";
/** Changes that come together, as in an import and its tidying, go in one backup. */
const AFTER_CHANGE_MS = 60_000;
/** Lets the screen that follows unlocking load, and sync finish, first. */
const AFTER_UNLOCK_MS = 5000;
/** When the alarm takes over if the worker is stopped during a run. */
const FALLBACK_MS = 15 * 60_000;

export function createBackupSchedule(
  parts: Pick<Parts, "vaults" | "lock" | "events" | "announce">,
  syncRounds: SyncRounds,
) {
  const { vaults, lock, events, announce } = parts;
  const { environment, stopMaking } = createBackupEnvironment(parts, syncRounds);
  const backups = new AutoBackups(vaults.personal, environment);
  let runs = 0;

  /** Whether a run is under way or about to begin. */
  const isRunning = (): boolean => runs > 0;

  async function setAlarm(): Promise<void> {
    const dueAt = await backups.nextRunAt();
    if (dueAt === null) return;
    const when = Math.max(dueAt, Date.now() + AFTER_CHANGE_MS);
    // Steady use must not put the backup off for ever.
    const standing = await browser.alarms.get(ALARM);
    if (!standing || standing.scheduledTime > when) await browser.alarms.create(ALARM, { when });
  }

  async function run({ isForced = false, afterMs = 0 } = {}): Promise<void> {
    runs++;
    announce("backup");
    try {
      await browser.alarms.create(ALARM, { when: Date.now() + FALLBACK_MS });
      await new Promise((resolve) => setTimeout(resolve, afterMs));
      await lock.wake();
      await keptAwake(backups.run({ isForced }));
      await browser.alarms.clear(ALARM);
      await setAlarm();
    } finally {
      runs--;
      announce("backup");
    }
  }

  /** Does nothing while the vault is locked, and so unlocking calls it again. */
  async function runWhenDue(afterMs = 0): Promise<void> {
    await lock.wake();
    const dueAt = await backups.nextRunAt();
    if (dueAt !== null) await (dueAt <= Date.now() ? run({ afterMs }) : setAlarm());
  }

  function listen(): void {
    vaults.subscribe((event) => {
      if (event.type === "unlocked") inBackground(runWhenDue(AFTER_UNLOCK_MS));
      if (event.type === "locked") inBackground(stopMaking());
      if (event.type !== "written") return;
      if (event.changedRecords) inBackground(backups.noteWrite().then(setAlarm));
      if (event.changedKeys) announce("backup");
    });
    events.passwordTyped.listen(async (password) => {
      if (await backups.followPassword(password)) inBackground(runWhenDue());
    });
    browser.alarms.onAlarm.addListener(({ name }) => {
      if (name === ALARM) inBackground(runWhenDue());
    });
  }

  return { backups, isRunning, run, runWhenDue, listen };
}
