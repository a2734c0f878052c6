import browser from "webextension-polyfill";
import { parseUrl } from "../../../src/url/parse.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Asker } from "./challenge.ts";

interface Observer {
  /** Until a status is final, the browser may still ask again or retry. */
  onStatus: (requestId: string, status: number, isFinal: boolean) => void;
  onGone: (isGone: (asker: Asker) => boolean) => void;
}

interface Status {
  requestId: string;
  statusCode: number;
}

/** Both browsers stop a worker after 30 seconds without an event or a call. */
const HEARTBEAT_MS = 10_000;

const watched = new Map<string, () => void>();

function watch(pattern: string, { onStatus, onGone }: Observer): () => void {
  const { onHeadersReceived, onBeforeRedirect, onResponseStarted, onErrorOccurred } = browser.webRequest;
  const onHeaders = ({ requestId, statusCode }: Status) => onStatus(requestId, statusCode, false);
  const onResponse = ({ requestId, statusCode }: Status) => onStatus(requestId, statusCode, true);
  const onError = (failed: { requestId: string }) =>
    onGone(({ requestId }) => requestId === failed.requestId);
  const onTabClosed = (closed: number) => onGone(({ tabId }) => tabId === closed);

  // Chromium reports a request's headers only once. Firefox reports nothing else to a listener added in mid-request.
  const filter = { urls: [pattern] };
  onHeadersReceived.addListener(onHeaders, filter);
  onBeforeRedirect.addListener(onHeaders, filter);
  onResponseStarted.addListener(onResponse, filter);
  onErrorOccurred.addListener(onError, filter);
  browser.tabs.onRemoved.addListener(onTabClosed);
  const heartbeat = setInterval(() => inBackground(browser.runtime.getPlatformInfo()), HEARTBEAT_MS);

  return () => {
    onHeadersReceived.removeListener(onHeaders);
    onBeforeRedirect.removeListener(onHeaders);
    onResponseStarted.removeListener(onResponse);
    onErrorOccurred.removeListener(onError);
    browser.tabs.onRemoved.removeListener(onTabClosed);
    clearInterval(heartbeat);
  };
}

/**
 * Follows requests to this one's host, and keeps the worker running, until `stopWatching`.
 * Standing listeners would wake the worker for every request of every page.
 */
export function watchHostOf({ url }: Asker, observer: Observer): void {
  const parsed = parseUrl(url);
  const pattern = parsed && `${parsed.scheme}://${parsed.hostname}/*`;
  if (pattern && !watched.has(pattern)) watched.set(pattern, watch(pattern, observer));
}

export function stopWatching(): void {
  for (const stop of watched.values()) stop();
  watched.clear();
}
