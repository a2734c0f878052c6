import browser from "webextension-polyfill";

/** Whether this page is in, or hangs from the toolbar of, a private window. What is done there leaves no trace. */
export async function isPrivateWindow(): Promise<boolean> {
  // A popup that is in a window of its own names the tab that it is for.
  const tabId = Number(new URLSearchParams(location.search).get("tab"));
  const tabOrWindow = tabId ? await browser.tabs.get(tabId) : await browser.windows.getCurrent();
  return tabOrWindow.incognito;
}
