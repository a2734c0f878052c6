import browser from "webextension-polyfill";
import type { Request, Target } from "./sign-in.ts";

const WIDTH = 440;
const HEIGHT = 650;
/** For the warning that another site started the request. */
const WARNING_HEIGHT = 50;

export async function openWindow(promptId: string, { startedBy }: Target): Promise<number | undefined> {
  const url = browser.runtime.getURL(`extension/pages/http-auth/index.html#${promptId}`);
  const size = { width: WIDTH, height: startedBy ? HEIGHT + WARNING_HEIGHT : HEIGHT };
  const open = (place = {}) => browser.windows.create({ url, type: "popup", ...size, ...place });
  const openCentred = async () => {
    const { left = 0, top = 0, width = 0, height = 0 } = await browser.windows.getLastFocused();
    return open({
      left: left + Math.max(0, Math.round((width - size.width) / 2)),
      top: top + Math.max(0, Math.round((height - size.height) / 3)),
    });
  };
  // Chromium refuses a position that is mostly off the screen.
  return (await openCentred().catch(() => open())).id;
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
