import browser from "webextension-polyfill";
import { inBackground } from "./in-background.ts";

const KEEP_AWAKE_MS = 20_000;

/** The browser stops a worker that has only been waiting for the network; any API call puts that off. */
export async function keptAwake<T>(work: Promise<T>): Promise<T> {
  const interval = setInterval(() => inBackground(browser.runtime.getPlatformInfo()), KEEP_AWAKE_MS);
  try {
    return await work;
  } finally {
    clearInterval(interval);
  }
}
