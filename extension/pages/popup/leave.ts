import browser from "webextension-polyfill";
import { openManager, type ManagerSection } from "../../platform/addresses.ts";
import { toastError } from "../../ui/toast.tsx";
import { namedTabId } from "./active-tab.ts";

/** Closes the popup once its job is done. Opened as a tab, the page stays. */
export async function closePopup(): Promise<void> {
  if (namedTabId || !(await browser.tabs.getCurrent())) window.close();
}

export const leaveFor = (section: ManagerSection, detail?: string, query?: string): void =>
  void openManager(section, detail, query).then(closePopup).catch(toastError);
