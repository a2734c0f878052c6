import * as v from "valibot";
import type { QuickUnlockStatus } from "../../src/vault/crypto/quick-unlock.ts";
import { APP, PASSIVE, primaryPassword, defineRequest, text } from "./request.ts";

export interface QuickUnlockOverview extends QuickUnlockStatus {
  /** A PIN was set, now or in an earlier run of the browser, and has not been turned off. */
  wantsPin: boolean;
}

const pin = text(256);
/** The 32 bytes of a PRF's output, in base64. */
const secret = v.pipe(v.string(), v.regex(/^[A-Za-z0-9+/]{42}[AEIMQUYcgkosw048]=$/));
const credential = v.object({
  id: text(2048),
  transports: v.pipe(v.array(text(32)), v.maxLength(16)),
  input: text(64),
});

export const quickUnlockRequests = {
  "quickUnlock.status": defineRequest<QuickUnlockOverview>()(APP, {}, PASSIVE),
  "quickUnlock.setPin": defineRequest()(APP, { password: primaryPassword, pin }),
  /** Unlocks with the password, then sets the PIN. It is one request because unlocking may close the sender. */
  "quickUnlock.renewPin": defineRequest()(APP, { password: primaryPassword, pin }),
  "quickUnlock.removePin": defineRequest()(APP, {}),
  "quickUnlock.withPin": defineRequest()(APP, { pin }),
  "quickUnlock.setDevice": defineRequest()(APP, { password: primaryPassword, credential, secret }),
  "quickUnlock.removeDevice": defineRequest()(APP, {}),
  "quickUnlock.withDevice": defineRequest()(APP, { secret }),
  /** Opens the window in which the device is asked. The system's dialog would close the popup. */
  "quickUnlock.openWindow": defineRequest()(APP, {}),
  /** From that window. The popup then opens again, if the browser lets it. */
  "quickUnlock.closeWindow": defineRequest()(APP, {}),
};
