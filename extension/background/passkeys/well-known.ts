import browser, { type WebRequest } from "webextension-polyfill";
import { lateRequestEvents } from "./request-events.ts";

const TIMEOUT_MS = 10_000;
const LARGEST_BYTES = 256 * 1024;
const MOST_REDIRECTS = 20;

function limited(body: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
  let size = 0;
  return body.pipeThrough(
    new TransformStream({
      transform(chunk: Uint8Array, output) {
        size += chunk.length;
        if (size > LARGEST_BYTES) output.error();
        else output.enqueue(chunk);
      },
    }),
  );
}

function leadsSecurely(from: string, to: string, redirects: Map<string, string>): boolean {
  let address: string | undefined = from;
  for (let step = 0; step <= MOST_REDIRECTS && address?.startsWith("https:"); step++) {
    if (address === to) return true;
    address = redirects.get(address);
  }
  return false;
}

/** A relying party's list of related origins, or `undefined` unless it came as JSON, over HTTPS at every step. */
export async function fetchWellKnown(url: string): Promise<unknown> {
  // `fetch` shows only where its redirects ended.
  const redirects = new Map<string, string>();
  const noteRedirect = (step: WebRequest.OnBeforeRedirectDetailsType) => {
    if (step.tabId < 0) redirects.set(step.url, step.redirectUrl);
  };
  browser.webRequest.onBeforeRedirect.addListener(noteRedirect, { urls: ["<all_urls>"] });
  try {
    const response = await fetch(url, {
      credentials: "omit",
      referrerPolicy: "no-referrer",
      cache: "no-store",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const isJson = /^application\/json\s*(;|$)/i.test(response.headers.get("content-type") ?? "");
    if (response.status !== 200 || !isJson || !response.body) return undefined;
    const content: unknown = await new Response(limited(response.body)).json();
    const isSecure = () => leadsSecurely(url, response.url, redirects);
    if (!isSecure()) await lateRequestEvents();
    return isSecure() ? content : undefined;
  } catch {
    return undefined;
  } finally {
    browser.webRequest.onBeforeRedirect.removeListener(noteRedirect);
  }
}
