import browser from "webextension-polyfill";
import { inBackground } from "../in-background.ts";

interface Observer {
  onStatus: (requestId: string, status: number) => void;
  onGone: (isGone: (asker: { requestId: string; tabId: number }) => boolean) => void;
}

/** Both browsers stop a worker after 30 seconds without an event or a call. */
const HEARTBEAT_MS = 10_000;

/**
 * Follows requests and keeps the worker running, until the function it returns is called. Standing listeners
 * would wake the worker for every request of every page, so these exist only while a challenge is open.
 */
export function watchRequests({ onStatus, onGone }: Observer): () => void {
  const { onHeadersReceived, onErrorOccurred } = browser.webRequest;
  const onHeaders = (details: { requestId: string; statusCode: number }) =>
    onStatus(details.requestId, details.statusCode);
  const onError = (details: { requestId: string }) =>
    onGone(({ requestId }) => requestId === details.requestId);
  const onTabClosed = (closed: number) => onGone(({ tabId }) => tabId === closed);

  // Firefox tells a listener added in mid-request of its headers, but not of its completion.
  onHeadersReceived.addListener(onHeaders, { urls: ["<all_urls>"] });
  onErrorOccurred.addListener(onError, { urls: ["<all_urls>"] });
  browser.tabs.onRemoved.addListener(onTabClosed);
  const heartbeat = setInterval(() => inBackground(browser.runtime.getPlatformInfo()), HEARTBEAT_MS);

  return () => {
    onHeadersReceived.removeListener(onHeaders);
    onErrorOccurred.removeListener(onError);
    browser.tabs.onRemoved.removeListener(onTabClosed);
    clearInterval(heartbeat);
  };
}
