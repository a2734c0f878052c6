import { base64 } from "@scure/base";
import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import type { Bytes } from "../../../src/vault/crypto/cipher.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { prepareSealing } from "../runtime/secrets.ts";
import { sessionValue } from "../runtime/session.ts";
import { getSettings } from "../settings/settings.ts";
import { lastWindowClosed } from "./moments.ts";
import { LOG_FLAG, noteLogRenewed } from "./storage-log.ts";
import { vault } from "./store.ts";

/** What a worker needs to carry on where a stopped one left off. */
interface Unlocked {
  dataKey: string;
  /** When the vault locks unless it is used first; `null` is never. */
  lockAt: number | null;
}

const ALARM = "lock";
/** A burst of requests moves the deadline once. */
const ACTIVITY_GRAIN_MS = 5000;

const UNLOCKED = "unlocked";
const unlocked = sessionValue<Unlocked>(UNLOCKED);
const inTurn = createQueue();
let resuming: Promise<void> | undefined;
let storingChange: Promise<unknown> | undefined;
let lockAt: number | null = null;
let lastActivity = 0;

async function nextDeadline(): Promise<number | null> {
  if (!vault.dataKey) return null;
  const { lockAfterMinutes } = await getSettings();
  return lockAfterMinutes ? Date.now() + lockAfterMinutes * 60_000 : null;
}

async function setAlarm(when: number | null): Promise<void> {
  if (when === null) await browser.alarms.clear(ALARM);
  else await browser.alarms.create(ALARM, { when });
}

/** Starts the idle time again, and brings the session's copy of the key into line with the vault. */
export const storeLockState = (): Promise<void> =>
  inTurn(async () => {
    const deadline = await nextDeadline();
    const { dataKey } = vault;
    lockAt = dataKey ? deadline : null;
    await unlocked.set(dataKey ? { dataKey: base64.encode(dataKey), lockAt } : undefined);
    inBackground(setAlarm(lockAt));
  });

async function resume(): Promise<void> {
  const session = await browser.storage.session.get([UNLOCKED, LOG_FLAG]);
  if (session[LOG_FLAG]) noteLogRenewed();
  const stored = session[UNLOCKED] as Unlocked | undefined;
  if (!stored) return;
  vault.resume(base64.decode(stored.dataKey) as Bytes);
  lockAt = stored.lockAt;
}

/** Takes up the key again after the worker was stopped. Alarms are late after sleep, so it also checks the deadline. */
export async function wake(): Promise<void> {
  resuming ??= resume();
  try {
    await resuming;
  } catch (error) {
    resuming = undefined;
    throw error;
  }
  if (lockAt !== null && Date.now() >= lockAt) vault.lock();
}

/** Resolves once the last lock or unlock would survive the worker's stopping. */
export async function settled(): Promise<void> {
  await storingChange;
}

/** The user did something with Keystile, so the idle time starts again. */
export function noteActivity(): void {
  if (!vault.dataKey || Date.now() - lastActivity < ACTIVITY_GRAIN_MS) return;
  lastActivity = Date.now();
  inBackground(storeLockState());
}

async function onLockedOrUnlocked(): Promise<void> {
  lockAt = null;
  const { dataKey } = vault;
  // A full disk must not keep the vault from opening. Sealing has a way to do without.
  const prepared = dataKey && prepareSealing(dataKey).catch(() => undefined);
  const storing = Promise.all([storeLockState(), prepared]);
  storingChange = storing;
  announce("vault");
  try {
    await storing;
  } finally {
    // Only the requests that were under way are told of a failure.
    if (storingChange === storing) storingChange = undefined;
  }
}

async function lockNow(): Promise<void> {
  await wake();
  vault.lock();
}

async function onScreenLocked(): Promise<void> {
  if ((await getSettings()).lockWithScreen) await lockNow();
}

/** The browser's process can outlive its windows, as it does on macOS and with background apps. */
async function onWindowClosed(closedId: number): Promise<void> {
  const windows = await browser.windows.getAll();
  if (windows.every(({ id }) => id === closedId)) await Promise.all([lockNow(), lastWindowClosed.tell()]);
}

export function listenForLocking(): void {
  vault.subscribe(({ type }) => {
    if (type !== "written") inBackground(onLockedOrUnlocked());
  });
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === ALARM) inBackground(wake());
  });
  browser.commands.onCommand.addListener((command) => {
    if (command === "lock") inBackground(lockNow());
  });
  browser.idle.onStateChanged.addListener((state) => {
    if (state === "locked") inBackground(onScreenLocked());
  });
  browser.windows.onRemoved.addListener((windowId) => inBackground(onWindowClosed(windowId)));
}
