import browser from "webextension-polyfill";
import { AutoBackups } from "../../../src/backups/auto-backups.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { keptAwake } from "../sync/rounds.ts";
import { wake } from "../vault/lock.ts";
import { passwordTyped } from "../vault/moments.ts";
import { vault } from "../vault/store.ts";
import { outside, stopMaking } from "./outside.ts";

const ALARM = "backup";
/** Changes that come together, as in an import and its tidying, go in one backup. */
const AFTER_CHANGE_MS = 60_000;
/** Lets the screen that follows unlocking load, and sync bring its news, first. */
const AFTER_UNLOCK_MS = 5000;
/** When the alarm takes over if the worker is stopped during a run. */
const FALLBACK_MS = 15 * 60_000;

export const backups = new AutoBackups(vault, outside);
let runs = 0;

/** Whether a run is under way or about to begin. */
export const isRunning = (): boolean => runs > 0;

async function setAlarm(): Promise<void> {
  const dueAt = await backups.nextRunAt();
  if (dueAt === null) return;
  const when = Math.max(dueAt, Date.now() + AFTER_CHANGE_MS);
  // Steady use must not put the backup off for ever.
  const standing = await browser.alarms.get(ALARM);
  if (!standing || standing.scheduledTime > when) await browser.alarms.create(ALARM, { when });
}

export async function run({ isForced = false, afterMs = 0 } = {}): Promise<void> {
  runs++;
  announce("backup");
  try {
    await browser.alarms.create(ALARM, { when: Date.now() + FALLBACK_MS });
    await new Promise((resolve) => setTimeout(resolve, afterMs));
    await wake();
    await keptAwake(backups.run({ isForced }));
    await browser.alarms.clear(ALARM);
    await setAlarm();
  } finally {
    runs--;
    announce("backup");
  }
}

/** Does nothing while the vault is locked, and so unlocking calls it again. */
export async function runWhenDue(afterMs = 0): Promise<void> {
  await wake();
  const dueAt = await backups.nextRunAt();
  if (dueAt !== null) await (dueAt <= Date.now() ? run({ afterMs }) : setAlarm());
}

export function listenForChanges(): void {
  vault.subscribe((event) => {
    if (event.type === "unlocked") inBackground(runWhenDue(AFTER_UNLOCK_MS));
    if (event.type === "locked") inBackground(stopMaking());
    if (event.type !== "written") return;
    if (event.changedRecords) inBackground(backups.noteWrite().then(setAlarm));
    if (event.changedKeys) announce("backup");
  });
  passwordTyped.listen(async (password) => {
    if (await backups.followPassword(password)) inBackground(runWhenDue());
  });
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === ALARM) inBackground(runWhenDue());
  });
}
