import browser from "webextension-polyfill";

export type ManagerSection =
  | "logins"
  | "welcome"
  | "trash"
  | "duplicates"
  | "generator"
  | "health"
  | "import"
  | "export"
  | "sync"
  | "settings";

export const POPUP_PAGE = "extension/pages/popup/index.html";
export const OVERLAY_PAGES = ["extension/pages/menu/index.html", "extension/pages/prompt/index.html"];

/** `detail` is the section's own, such as a record's id. `query` names a part of the vault. */
export function managerUrl(section: ManagerSection, detail?: string, query?: string): string {
  const path = query ? `${section}?${query}` : section;
  const hash = detail ? `${path}/${encodeURIComponent(detail)}` : path;
  return browser.runtime.getURL(`extension/pages/manager/index.html#${hash}`);
}

export async function openManager(section: ManagerSection, detail?: string, query?: string): Promise<void> {
  await browser.tabs.create({ url: managerUrl(section, detail, query) });
}
