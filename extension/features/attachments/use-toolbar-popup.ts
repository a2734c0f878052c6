import browser from "webextension-polyfill";
import { useLoaded } from "../requests/use-request.ts";

/** Browsers close the toolbar's popup when a file chooser opens, so no file can be chosen there. */
export const useIsToolbarPopup = (): boolean =>
  useLoaded(async () => !(await browser.tabs.getCurrent()), []).value ?? false;
