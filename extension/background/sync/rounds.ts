import browser from "webextension-polyfill";
import { hasCode, KeystileError } from "../../../src/errors.ts";
import { ServerBusyError } from "../../../src/sync/errors.ts";
import { isRepairable } from "../../../src/sync/repair.ts";
import { LONGEST_ASKED_WAIT_MS, nextRoundDelay } from "../../../src/sync/schedule.ts";
import { Syncer } from "../../../src/sync/syncer.ts";
import { SYNC_DOCUMENT } from "../../../src/vault/sync-document.ts";
import type { SyncOverview, SyncProblem } from "../../messages/sync.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { wake } from "../vault/lock.ts";
import { sessionValue } from "../runtime/session.ts";
import { vault } from "../vault/store.ts";
import { checkConsent } from "./consent.ts";

const ALARM = "sync";
/** Changes that come closer together than this go in one round. */
const QUIET_MS = 2000;
/** Lets the screen that follows unlocking load first. */
const AFTER_UNLOCK_MS = 1000;
/** When the alarm takes over if the worker is stopped with a round waiting or under way. */
const FALLBACK_MS = 30_000;
const KEEP_AWAKE_MS = 20_000;

interface Trouble {
  problem: SyncProblem;
  failures: number;
  /** Until when the server asked to be left alone. Only the user's own "Sync now" goes sooner. */
  quietUntil: number;
}

const trouble = sessionValue<Trouble>("sync-trouble");
let made: Syncer | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let running = 0;

/** Made on first use, since most vaults do not sync. */
export function syncer(): Syncer {
  made ??= new Syncer(vault, { checkAllowed: checkConsent });
  return made;
}

const isOn = async () => (await vault.read((reader) => reader.document(SYNC_DOCUMENT))) !== undefined;
const setAlarm = async (delayMs: number) => browser.alarms.create(ALARM, { when: Date.now() + delayMs });

function cancelTimer(): void {
  clearTimeout(timer);
  timer = undefined;
}

/** The browser stops a worker that has only been waiting for the network; any API call puts that off. */
export async function keptAwake<T>(work: Promise<T>): Promise<T> {
  const interval = setInterval(() => inBackground(browser.runtime.getPlatformInfo()), KEEP_AWAKE_MS);
  try {
    return await work;
  } finally {
    clearInterval(interval);
  }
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
  const noted = await trouble.update((last) => ({
    problem,
    failures: (last?.failures ?? 0) + 1,
    quietUntil,
  }));
  await setAlarm(Math.max(waitMs, nextRoundDelay(noted?.failures ?? 1)));
}

export async function syncNow(): Promise<void> {
  cancelTimer();
  running++;
  announce("sync");
  try {
    await setAlarm(FALLBACK_MS);
    await keptAwake(syncer().sync());
    await trouble.set(undefined);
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
export async function startAfresh(): Promise<void> {
  cancelTimer();
  await Promise.all([trouble.set(undefined), browser.alarms.clear(ALARM)]);
  announce("sync");
}

export async function overview(): Promise<SyncOverview | null> {
  if (!(await isOn())) return null;
  const [details, noted] = await Promise.all([syncer().details(), trouble.get()]);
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
  await wake();
  // Unlocking starts the rounds again.
  if (!vault.dataKey) return;
  const waitMs = ((await trouble.get())?.quietUntil ?? 0) - Date.now();
  await (waitMs > 0 ? setAlarm(waitMs) : syncNow());
}

export function listenForChanges(): void {
  vault.subscribe((event) => {
    if (event.type === "unlocked") inBackground(syncSoon(AFTER_UNLOCK_MS));
    if (event.type === "written" && (event.changedRecords || event.changedKeys) && !made?.isCommitting) {
      inBackground(syncSoon(QUIET_MS));
    }
  });
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === ALARM) inBackground(running > 0 ? setAlarm(FALLBACK_MS) : syncOnTime());
  });
}
