import browser from "webextension-polyfill";
import { parseUrl } from "../../../src/url/parse.ts";
import { inBackground } from "../runtime/in-background.ts";
import { outcomeOf } from "./outcome.ts";
import type { Event, Target } from "./sign-in.ts";

/** Gives each sign-in the event, if any, that a response means for it. */
type Report = (eventFor: (target: Target) => Event | undefined) => void;

/** Both browsers stop a worker after 30 seconds without an event or a call. */
const HEARTBEAT_MS = 10_000;

const stopByHost = new Map<string, () => void>();

function follow(pattern: string, report: Report): () => void {
  const { onHeadersReceived, onBeforeRedirect, onResponseStarted, onErrorOccurred } = browser.webRequest;
  const onStatus =
    (isFinal: boolean) =>
    ({ requestId, statusCode }: { requestId: string; statusCode: number }) =>
      report(({ isProxy }) => {
        const outcome = outcomeOf(statusCode, { isProxy, isFinal });
        return outcome && { type: "responded", requestId, outcome };
      });
  const [onHeaders, onResponse] = [onStatus(false), onStatus(true)];
  const onError = ({ requestId }: { requestId: string }) => report(() => ({ type: "abandoned", requestId }));
  const onTabClosed = (tabId: number) => report(() => ({ type: "abandoned", tabId }));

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
 * Reports the responses from this address's host, and keeps the worker running, until `stopFollowing`.
 * Standing listeners would wake the worker for every request of every page.
 */
export function followResponses(url: string, report: Report): void {
  const parsed = parseUrl(url);
  const pattern = parsed && `${parsed.scheme}://${parsed.hostname}/*`;
  if (pattern && !stopByHost.has(pattern)) stopByHost.set(pattern, follow(pattern, report));
}

export function stopFollowing(): void {
  for (const stop of stopByHost.values()) stop();
  stopByHost.clear();
}
