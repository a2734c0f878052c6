import browser from "webextension-polyfill";
import { openPopupWindow } from "../runtime/popup-window.ts";
import type { Request, Target } from "./sign-in.ts";

const WIDTH = 440;
const HEIGHT = 650;
/** For the warning that another site started the request. */
const WARNING_HEIGHT = 50;

export function openWindow(promptId: string, { startedBy }: Target): Promise<number | undefined> {
  const url = browser.runtime.getURL(`extension/pages/http-auth/index.html#${promptId}`);
  return openPopupWindow(url, { width: WIDTH, height: startedBy ? HEIGHT + WARNING_HEIGHT : HEIGHT });
}

async function loadAgain({ tabId, repeatUrl: url }: Request): Promise<boolean> {
  if (!url) return false;
  const tab = await browser.tabs.get(tabId);
  if (tab.status === "loading" && (tab.pendingUrl ?? url) === url) await browser.tabs.update(tabId, { url });
  else if (tab.url === url) await browser.tabs.reload(tabId);
  else return false;
  return true;
}

/** Resolves to whether any was repeated. A form's submission, or a page that is in use, is the user's to repeat. */
export async function repeatNavigations(requests: Request[]): Promise<boolean> {
  const repeated = await Promise.all(requests.map((request) => loadAgain(request).catch(() => false)));
  return repeated.includes(true);
}
