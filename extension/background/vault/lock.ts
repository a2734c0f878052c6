import { base64 } from "@scure/base";
import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import type { Bytes } from "../../../src/vault/cipher.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { sessionValue } from "../runtime/session.ts";
import { getSettings } from "../settings/settings.ts";
import { vault } from "./store.ts";

interface Unlocked {
  dataKey: string;
  /** When the vault locks unless it is used first; `null` is never. */
  lockAt: number | null;
}

const ALARM = "lock";
/** A burst of requests moves the deadline once. */
const ACTIVITY_GRAIN_MS = 5000;

const unlocked = sessionValue<Unlocked>("unlocked");
const inTurn = createQueue();
let resuming: Promise<unknown> | undefined;
let lockStateStored: Promise<unknown> = Promise.resolve();
let lockAt: number | null = null;
let lastActivity = 0;

/** Brings the session's copy of the key, and the alarm, into line with the vault. */
export const storeLockState = (): Promise<void> =>
  inTurn(async () => {
    const minutes = vault.dataKey ? (await getSettings()).lockAfterMinutes : 0;
    const { dataKey } = vault;
    lockAt = dataKey && minutes ? Date.now() + minutes * 60_000 : null;
    await unlocked.set(dataKey ? { dataKey: base64.encode(dataKey), lockAt } : undefined);
    inBackground(
      Promise.resolve(lockAt ? browser.alarms.create(ALARM, { when: lockAt }) : browser.alarms.clear(ALARM)),
    );
  });

async function resume(): Promise<void> {
  const stored = await unlocked.get();
  if (!stored) return;
  vault.resume(base64.decode(stored.dataKey) as Bytes);
  lockAt = stored.lockAt;
}

/** Takes up the key again after the worker was stopped. Alarms are late after sleep, so it also checks the deadline. */
export async function wake(): Promise<void> {
  await (resuming ??= resume().catch((error: unknown) => {
    resuming = undefined;
    throw error;
  }));
  if (lockAt !== null && Date.now() >= lockAt) vault.lock();
}

/** Resolves once the last lock or unlock would survive the worker's stopping. */
export const settled = (): Promise<unknown> => lockStateStored;

/** The user did something with Keystile, so the idle time starts again. */
export function noteActivity(): void {
  if (!vault.dataKey || Date.now() - lastActivity < ACTIVITY_GRAIN_MS) return;
  lastActivity = Date.now();
  inBackground(storeLockState());
}

async function lockNow(): Promise<void> {
  await wake();
  vault.lock();
}

export function listenForLocking(): void {
  vault.subscribe((event) => {
    if (event.type === "written") return;
    lockAt = null;
    const storing = storeLockState();
    // Only the request that caused a failure is told of it.
    lockStateStored = storing;
    inBackground(storing.finally(() => lockStateStored === storing && (lockStateStored = Promise.resolve())));
    announce("vault");
  });
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === ALARM) inBackground(wake());
  });
  browser.commands.onCommand.addListener((command) => {
    if (command === "lock") inBackground(lockNow());
  });
  browser.idle.onStateChanged.addListener((state) => {
    if (state !== "locked") return;
    inBackground(getSettings().then(({ lockWithScreen }) => (lockWithScreen ? lockNow() : undefined)));
  });
}
