import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { inHiddenPage } from "../runtime/hidden-page.ts";
import { inBackground } from "../runtime/in-background.ts";
import { sessionValue } from "../runtime/session.ts";
import { getSettings } from "../settings/settings.ts";
import { vault } from "../vault/store.ts";

const ALARM = "clear-clipboard";

const holdsSecret = sessionValue<true>("clipboardHoldsSecret");
const inTurn = createQueue();
let timer: ReturnType<typeof setTimeout> | undefined;

const emptyClipboard = (): Promise<void> =>
  capabilities.hasBackgroundClipboard ? navigator.clipboard.writeText("") : inHiddenPage("clearClipboard");

async function stopCountdown(): Promise<void> {
  clearTimeout(timer);
  await Promise.all([holdsSecret.set(undefined), browser.alarms.clear(ALARM)]);
}

const clearSecret = () =>
  inTurn(async () => {
    if (!(await holdsSecret.get())) return;
    await emptyClipboard();
    await stopCountdown();
  });

/** Resolves to the seconds until the clipboard is cleared, or 0 when it will not be. */
export const noteCopied = (isSecret: boolean): Promise<number> =>
  inTurn(async () => {
    await stopCountdown();
    const seconds = isSecret ? (await getSettings()).clearClipboardSeconds : 0;
    if (!seconds) return 0;
    await holdsSecret.set(true);
    // An alarm outlives the worker, but only a timer can be shorter than 30 seconds.
    await browser.alarms.create(ALARM, { when: Date.now() + seconds * 1000 });
    timer = setTimeout(() => inBackground(clearSecret()), seconds * 1000);
    return seconds;
  });

export function listenForClearing(): void {
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === ALARM) inBackground(clearSecret());
  });
  vault.subscribe(({ type }) => {
    if (type === "locked") inBackground(clearSecret());
  });
}
