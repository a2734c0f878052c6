import browser from "webextension-polyfill";
import type { Announcement, Subject } from "../../messages/index.ts";
import { inBackground } from "./in-background.ts";

/** Tells open extension pages to ask again. Usually none is open. */
export function announce(changed: Subject): void {
  inBackground(browser.runtime.sendMessage({ changed } satisfies Announcement));
}
