import { base64 } from "@scure/base";
import browser from "webextension-polyfill";
import { QuickUnlock, type DeviceKey, type PinKey } from "../../../src/vault/crypto/quick-unlock.ts";
import { quickUnlockRequests } from "../../messages/quick-unlock.ts";
import { deviceValue } from "../../platform/device-store.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { openPopupWindow } from "../runtime/popup-window.ts";
import { sessionValue } from "../runtime/session.ts";
import { topic } from "../runtime/topic.ts";
import { lastWindowClosed, passwordTyped } from "../vault/moments.ts";
import { vault } from "../vault/store.ts";

const UNLOCK_PAGE = "extension/pages/unlock/index.html";

const wantsPin = deviceValue<true>("wants-pin");
const quickUnlock = new QuickUnlock(vault, {
  pin: sessionValue<PinKey>("pin-key"),
  device: deviceValue<DeviceKey>("device-key"),
});

const announced = (change: Promise<unknown>): Promise<void> =>
  change.then(() => undefined).finally(() => announce("settings"));

export const quickUnlockTopic = topic(
  quickUnlockRequests,
  {
    async "quickUnlock.status"() {
      const [status, isWanted = false] = await Promise.all([quickUnlock.status(), wantsPin.get()]);
      return { ...status, wantsPin: isWanted };
    },
    "quickUnlock.setPin": ({ password, pin }) =>
      announced(quickUnlock.setPin(password, pin).then(() => wantsPin.set(true))),
    async "quickUnlock.renewPin"({ password, pin }) {
      await vault.unlock(password);
      await passwordTyped.tell(password);
      await announced(quickUnlock.setPin(password, pin));
    },
    "quickUnlock.removePin": () => announced(Promise.all([quickUnlock.removePin(), wantsPin.set(undefined)])),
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
    passwordTyped.listen(() => announced(quickUnlock.notePasswordTyped()));
    lastWindowClosed.listen(() => quickUnlock.removePin());
    vault.subscribe((event) => {
      // Asking erases what a new primary password has made void, also when sync brought it.
      if (event.type === "written" && event.changedKeys) inBackground(announced(quickUnlock.status()));
    });
  },
);
