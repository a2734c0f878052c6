import browser from "webextension-polyfill";
import { hasCode, KeystileError } from "../../../src/errors.ts";
import { ServerBusyError } from "../../../src/sync/errors.ts";
import { isRepairable } from "../../../src/sync/repair.ts";
import { LONGEST_ASKED_WAIT_MS, nextRoundDelay } from "../../../src/sync/schedule.ts";
import { Syncer } from "../../../src/sync/syncer.ts";
import { SYNC_DOCUMENT } from "../../../src/vault/sync-document.ts";
import type { SyncOverview } from "../../messages/sync.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { keptAwake } from "../runtime/keep-awake.ts";
import { checkConsent } from "./consent.ts";

const ALARM = "sync";
/** Changes that come closer together than this go in one round. */
const QUIET_MS = 2000;
/** Lets the screen that follows unlocking load first. */
const AFTER_UNLOCK_MS = 1000;
/** When the alarm takes over if the worker is stopped with a round waiting or under way. */
const FALLBACK_MS = 30_000;

const setAlarm = async (delayMs: number) => browser.alarms.create(ALARM, { when: Date.now() + delayMs });

export type SyncRounds = ReturnType<typeof createSyncRounds>;

/** Decides when the personal vault syncs, and remembers how the last round went. */
export function createSyncRounds(parts: Pick<Parts, "vaults" | "session" | "lock" | "announce">) {
  const { vaults, session, lock, announce } = parts;
  let made: Syncer | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running = 0;

  /** Made on first use, since most vaults do not sync. */
  function syncer(): Syncer {
    made ??= new Syncer(vaults.personal, { checkAllowed: () => checkConsent(parts) });
    return made;
  }

  const isOn = async () =>
    (await vaults.personal.read((reader) => reader.document(SYNC_DOCUMENT))) !== undefined;

  function cancelTimer(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  async function noteFailure(error: unknown): Promise<void> {
    if (hasCode(error, "SyncOff") || hasCode(error, "Locked") || hasCode(error, "NoVault")) {
      await browser.alarms.clear(ALARM);
      return;
    }
    const problem = {
      code: error instanceof KeystileError ? error.code : "Unexpected",
      isRepairable: isRepairable(error),
    };
    const waitMs = error instanceof ServerBusyError ? Math.min(error.waitMs, LONGEST_ASKED_WAIT_MS) : 0;
    const quietUntil = Date.now() + waitMs;
    const noted = await session.syncFailure.update((last) => ({
      problem,
      failures: (last?.failures ?? 0) + 1,
      quietUntil,
    }));
    await setAlarm(Math.max(waitMs, nextRoundDelay(noted?.failures ?? 1)));
  }

  async function syncNow(): Promise<void> {
    cancelTimer();
    running++;
    announce("sync");
    try {
      await setAlarm(FALLBACK_MS);
      await keptAwake(syncer().sync());
      await session.syncFailure.set(undefined);
      // A change made during the round has set its own, earlier alarm.
      if (timer === undefined) await setAlarm(nextRoundDelay(0));
    } catch (error) {
      await noteFailure(error);
      throw error;
    } finally {
      running--;
      announce("sync");
    }
  }

  /** Call after sync was set up or turned off. */
  async function reset(): Promise<void> {
    cancelTimer();
    await Promise.all([session.syncFailure.set(undefined), browser.alarms.clear(ALARM)]);
    announce("sync");
  }

  async function overview(): Promise<SyncOverview | null> {
    if (!(await isOn())) return null;
    const [details, noted] = await Promise.all([syncer().details(), session.syncFailure.get()]);
    return details && { ...details, isSyncing: running > 0, problem: noted?.problem ?? null };
  }

  async function syncSoon(delayMs: number): Promise<void> {
    if (!(await isOn())) return;
    clearTimeout(timer);
    timer = setTimeout(() => inBackground(syncOnTime()), delayMs);
    await setAlarm(FALLBACK_MS);
  }

  async function syncOnTime(): Promise<void> {
    cancelTimer();
    await lock.wake();
    // Unlocking starts the rounds again.
    if (!vaults.isUnlocked) return;
    const waitMs = ((await session.syncFailure.get())?.quietUntil ?? 0) - Date.now();
    await (waitMs > 0 ? setAlarm(waitMs) : syncNow());
  }

  function listen(): void {
    vaults.subscribe((event) => {
      if (event.type === "unlocked") inBackground(syncSoon(AFTER_UNLOCK_MS));
      if (event.type === "written" && (event.changedRecords || event.changedKeys) && !made?.isCommitting) {
        inBackground(syncSoon(QUIET_MS));
      }
    });
    browser.alarms.onAlarm.addListener(({ name }) => {
      if (name === ALARM) inBackground(running > 0 ? setAlarm(FALLBACK_MS) : syncOnTime());
    });
  }

  return { syncer, syncNow, reset, overview, listen };
}
