import browser from "webextension-polyfill";
import type { Caller } from "../../messages/request.ts";
import { OVERLAY_PAGES } from "../../platform/addresses.ts";
import type { Sender } from "./topic.ts";

/** How far a sender is trusted. An extension page inside any frame is drawn over a web page, or might be. */
export function callerOf(sender: Sender): Caller | null {
  if (sender.id !== browser.runtime.id) return null;
  if (sender.origin !== location.origin) return sender.tab ? "content" : null;
  const isOverlay = Boolean(sender.frameId) || OVERLAY_PAGES.some((page) => sender.url?.includes(page));
  return isOverlay ? "overlay" : "app";
}
