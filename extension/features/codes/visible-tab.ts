import { base64 } from "@scure/base";
import browser from "webextension-polyfill";
import { KeystileError } from "../../../src/errors.ts";

/** The window whose visible tab is a web page: this one under the popup, or else the one used last. */
export async function windowWithPage(): Promise<number | undefined> {
  const pages = { active: true, url: ["https://*/*", "http://*/*"] };
  const [here] = await browser.tabs.query({ ...pages, currentWindow: true });
  if (here) return here.windowId;
  const elsewhere = await browser.tabs.query(pages);
  return elsewhere.sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0))[0]?.windowId;
}

export async function pictureOfTab(windowId: number): Promise<Blob> {
  const address = await browser.tabs.captureVisibleTab(windowId, { format: "png" }).catch(() => {
    throw new KeystileError("TabNotCaptured", "The browser gave no picture of the page.");
  });
  return new Blob([new Uint8Array(base64.decode(address.slice(address.indexOf(",") + 1)))]);
}
