import { base64 } from "@scure/base";
import browser from "webextension-polyfill";
import { QuickUnlock, type DeviceKey } from "../../../src/vault/crypto/quick-unlock.ts";
import { quickUnlockRequests } from "../../messages/quick-unlock.ts";
import { deviceValue } from "../../platform/device-store.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { openPopupWindow } from "../runtime/popup-window.ts";
import { topic, type Topic } from "../runtime/topic.ts";

const UNLOCK_PAGE = "extension/pages/unlock/index.html";

const wantsPin = deviceValue<true>("wants-pin");

export function quickUnlockTopic({
  vaults,
  session,
  events,
  announce,
}: Pick<Parts, "vaults" | "session" | "events" | "announce">): Topic {
  const quickUnlock = new QuickUnlock(vaults.personal, {
    pin: session.pinKey,
    device: deviceValue<DeviceKey>("device-key"),
  });

  const announced = (change: Promise<unknown>): Promise<void> =>
    change.then(() => undefined).finally(() => announce("settings"));

  return topic(
    quickUnlockRequests,
    {
      async "quickUnlock.status"() {
        const [status, isWanted = false] = await Promise.all([quickUnlock.status(), wantsPin.get()]);
        return { ...status, wantsPin: isWanted };
      },
      "quickUnlock.setPin": ({ password, pin }) =>
        announced(quickUnlock.setPin(password, pin).then(() => wantsPin.set(true))),
      async "quickUnlock.renewPin"({ password, pin }) {
        await vaults.personal.unlock(password);
        await events.passwordTyped.emit(password);
        await announced(quickUnlock.setPin(password, pin));
      },
      "quickUnlock.removePin": () =>
        announced(Promise.all([quickUnlock.removePin(), wantsPin.set(undefined)])),
      "quickUnlock.withPin": ({ pin }) => announced(quickUnlock.unlockWithPin(pin)),
      "quickUnlock.setDevice": ({ password, credential, secret }) =>
        announced(quickUnlock.setDevice(password, credential, base64.decode(secret))),
      "quickUnlock.removeDevice": () => announced(quickUnlock.removeDevice()),
      "quickUnlock.withDevice": ({ secret }) => quickUnlock.unlockWithDevice(base64.decode(secret)),
      async "quickUnlock.openWindow"() {
        await openPopupWindow(browser.runtime.getURL(UNLOCK_PAGE), { width: 480, height: 620 });
      },
      async "quickUnlock.closeWindow"(_, { tab }) {
        if (tab?.id !== undefined) await browser.tabs.remove(tab.id);
        inBackground(browser.action.openPopup());
      },
    },
    () => {
      events.passwordTyped.listen(() => announced(quickUnlock.notePasswordTyped()));
      // Again after the session's own clearing, since a try that is under way writes the key back.
      events.lastWindowClosed.listen(() => quickUnlock.removePin());
      vaults.subscribe((event) => {
        // Asking erases what a new primary password has made void, also when sync brought it.
        if (event.type === "written" && event.changedKeys) inBackground(announced(quickUnlock.status()));
      });
    },
  );
}
