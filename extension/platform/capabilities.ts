/** The one place that tells the browsers apart. Other code asks for the capability that it depends on. */

const isFirefox = chrome.runtime.getURL("").startsWith("moz-extension:");
const isChromium = !isFirefox;

export const capabilities = {
  /** Intersection Observer v2 tells a frame whether anything hides or distorts it. */
  provesVisibility: isChromium,
  /** Closed shadow roots open through `chrome.dom`, rather than through a property of the element. */
  hasDomApi: isChromium,
  /** A frame can be given the focus while a key event is being handled. */
  focusesFrameDuringKey: isChromium,
  /** A web-accessible page has an address that changes every session, but loads in the extension's own origin. */
  hasDynamicAddresses: isChromium,
  /** The background code runs in a page, which has a clipboard, and not in a service worker. */
  hasBackgroundClipboard: isFirefox,
  /** A worker can open a page that nobody sees. Elsewhere the background page holds it in a frame. */
  hasOffscreenPages: isChromium,
  /** An extension that the user allows to can read a file by its `file:` address. */
  readsFileAddresses: isChromium,
  /** A download is in the browser's list while the user is still asked where it goes, and so is its cancelling. */
  listsUnansweredDownloads: isChromium,
  /** Looking a download up makes the browser check that its file is still there. */
  checksDownloadedFiles: isChromium,
  /** All of an extension's databases share one log file, so damage to it costs them all. */
  sharesStorageLog: isChromium,
  /** A request that a site's service worker passes on is still reported with the origin that sent it. */
  tracesRelayedRequests: isChromium,
  /** A content script can ask what its document's permissions policy allows. */
  tellsPermissionsPolicy: isChromium,
  /** `idle.onStateChanged` reports a locked screen. */
  reportsScreenLock: isChromium,
};

export type BrowserName = "Chrome" | "Edge" | "Firefox";

/** Only for words on screen, such as where this browser keeps a setting. */
export function browserName(): BrowserName {
  if (isFirefox) return "Firefox";
  return navigator.userAgent.includes(" Edg/") ? "Edge" : "Chrome";
}
