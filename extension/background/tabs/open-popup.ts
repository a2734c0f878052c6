import browser from "webextension-polyfill";
import { POPUP_PAGE } from "../../platform/addresses.ts";

/** Opens the toolbar popup for a tab, or where the browser will not, the same page in a window. */
export async function openPopupFor(tabId: number): Promise<void> {
  try {
    const { windowId } = await browser.tabs.get(tabId);
    await browser.action.openPopup({ windowId });
  } catch {
    const url = browser.runtime.getURL(`${POPUP_PAGE}?tab=${tabId}`);
    await browser.windows.create({ url, type: "popup", width: 420, height: 640 });
  }
}
