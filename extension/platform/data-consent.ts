// Firefox wants the user's consent, by kind of data, before any leaves the browser. Chromium has no such prompt.
import browser from "webextension-polyfill";

/** Mozilla's names for what each feature sends. Firefox's manifest lists them all as optional. */
export const DATA_SENT = {
  sync: ["authenticationInfo", "personallyIdentifyingInfo", "financialAndPaymentInfo", "browsingActivity"],
  breachCheck: ["authenticationInfo"],
};

type Feature = keyof typeof DATA_SENT;

const permissionFor = (feature: Feature) => ({ data_collection: DATA_SENT[feature] }) as object;

export const asksForConsent = (): boolean => "browser_specific_settings" in browser.runtime.getManifest();

export const hasConsent = async (feature: Feature): Promise<boolean> =>
  !asksForConsent() || browser.permissions.contains(permissionFor(feature));

/** Call it in the handler of the user's press, before any `await`. Consent that was given is not asked for again. */
export async function askConsent(feature: Feature): Promise<boolean> {
  if (!asksForConsent()) return true;
  return browser.permissions.request(permissionFor(feature)).catch(() => hasConsent(feature));
}
