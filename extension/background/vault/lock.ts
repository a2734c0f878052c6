import { base64 } from "@scure/base";
import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import type { Bytes } from "../../../src/vault/crypto/cipher.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Vault } from "../../../src/vault/vault.ts";
import type { Subject } from "../../messages/index.ts";
import type { Events } from "../runtime/events.ts";
import type { Secrets } from "../session/secrets.ts";
import { clearSession, type Session } from "../session/session.ts";
import type { SettingsStore } from "../settings/settings.ts";

const ALARM = "lock";
/** A burst of requests moves the deadline once. */
const ACTIVITY_THROTTLE_MS = 5000;

async function setAlarm(when: number | null): Promise<void> {
  if (when === null) await browser.alarms.clear(ALARM);
  else await browser.alarms.create(ALARM, { when });
}

interface Needs {
  session: Session;
  secrets: Secrets;
  settings: SettingsStore;
  events: Events;
  announce: (changed: Subject) => void;
}

export type Lock = ReturnType<typeof createLock>;

/** Keeps the vault unlocked across the worker's restarts, and locks it when it is due. */
export function createLock(vault: Vault, { session, secrets, settings, events, announce }: Needs) {
  const inTurn = createQueue();
  let resuming: Promise<void> | undefined;
  let storingChange: Promise<unknown> | undefined;
  let lockAt: number | null = null;
  let lastActivity = 0;

  async function nextDeadline(): Promise<number | null> {
    if (!vault.dataKey) return null;
    const { lockAfterMinutes } = await settings.get();
    return lockAfterMinutes ? Date.now() + lockAfterMinutes * 60_000 : null;
  }

  /** Starts the idle time again, and stores or removes the session's copy of the key. */
  const storeState = (): Promise<void> =>
    inTurn(async () => {
      const deadline = await nextDeadline();
      const { dataKey } = vault;
      lockAt = dataKey ? deadline : null;
      await session.unlocked.set(dataKey ? { dataKey: base64.encode(dataKey), lockAt } : undefined);
      inBackground(setAlarm(lockAt));
    });

  async function resume(): Promise<void> {
    const stored = await session.unlocked.get();
    if (!stored) return;
    vault.resume(base64.decode(stored.dataKey) as Bytes);
    lockAt = stored.lockAt;
  }

  /** Restores the key after the worker was stopped. Alarms are late after sleep, so it also checks the deadline. */
  async function wake(): Promise<void> {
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
  async function settled(): Promise<void> {
    await storingChange;
  }

  /** The user did something with Keystile, so the idle time starts again. */
  function noteActivity(): void {
    if (!vault.dataKey || Date.now() - lastActivity < ACTIVITY_THROTTLE_MS) return;
    lastActivity = Date.now();
    inBackground(storeState());
  }

  async function onLockedOrUnlocked(): Promise<void> {
    lockAt = null;
    const { dataKey } = vault;
    // A full disk must not keep the vault from opening. Sealing has a way to do without.
    const prepared = dataKey && secrets.prepare(dataKey).catch(() => undefined);
    const storing = Promise.all([storeState(), prepared]);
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
    if ((await settings.get()).lockWithScreen) await lockNow();
  }

  /** The browser's process can outlive its windows, as it does on macOS and with background apps. */
  async function onWindowClosed(closedId: number): Promise<void> {
    const windows = await browser.windows.getAll();
    if (windows.every(({ id }) => id === closedId))
      await Promise.all([lockNow(), events.lastWindowClosed.emit()]);
  }

  function listen(): void {
    vault.subscribe(({ type }) => {
      if (type === "locked") inBackground(clearSession(session, { type }));
      if (type !== "written") inBackground(onLockedOrUnlocked());
    });
    events.lastWindowClosed.listen(() => clearSession(session, { type: "lastWindowClosed" }));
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

  return { wake, settled, noteActivity, storeState, listen };
}
