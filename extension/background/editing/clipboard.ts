import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import { capabilities } from "../../platform/capabilities.ts";
import type { Parts } from "../parts.ts";
import { inHiddenPage } from "../runtime/hidden-page.ts";
import { inBackground } from "../runtime/in-background.ts";

const ALARM = "clear-clipboard";

const emptyClipboard = (): Promise<void> =>
  capabilities.hasBackgroundClipboard ? navigator.clipboard.writeText("") : inHiddenPage("clearClipboard");

/** Empties the clipboard some time after a secret was copied, and at a lock. */
export function createClipboard({
  vaults,
  session,
  settings,
}: Pick<Parts, "vaults" | "session" | "settings">) {
  const inTurn = createQueue();
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function stopCountdown(): Promise<void> {
    clearTimeout(timer);
    await Promise.all([session.clipboardHoldsSecret.set(undefined), browser.alarms.clear(ALARM)]);
  }

  const clearSecret = () =>
    inTurn(async () => {
      if (!(await session.clipboardHoldsSecret.get())) return;
      await emptyClipboard();
      await stopCountdown();
    });

  /** Resolves to the seconds until the clipboard is cleared, or 0 when it will not be. */
  const noteCopied = (isSecret: boolean): Promise<number> =>
    inTurn(async () => {
      await stopCountdown();
      const seconds = isSecret ? (await settings.get()).clearClipboardSeconds : 0;
      if (!seconds) return 0;
      await session.clipboardHoldsSecret.set(true);
      // An alarm outlives the worker, but only a timer can be shorter than 30 seconds.
      await browser.alarms.create(ALARM, { when: Date.now() + seconds * 1000 });
      timer = setTimeout(() => inBackground(clearSecret()), seconds * 1000);
      return seconds;
    });

  function listen(): void {
    browser.alarms.onAlarm.addListener(({ name }) => {
      if (name === ALARM) inBackground(clearSecret());
    });
    vaults.subscribe(({ type }) => {
      if (type === "locked") inBackground(clearSecret());
    });
  }

  return { noteCopied, listen };
}
