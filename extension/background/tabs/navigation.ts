import browser from "webextension-polyfill";
import { inBackground } from "../runtime/in-background.ts";
import { wake } from "../vault/lock.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import { pendingSaves } from "../saving/pending-store.ts";
import { tell } from "./page-scripts.ts";
import { mayContinue, signIns } from "../filling/sign-in-steps.ts";
import { framesOf } from "./documents.ts";
import { presentSave } from "../saving/pending.ts";

/** The worker speaks first to a new document, since that sends nothing until it is touched. */
async function greet(tabId: number, frameId?: number): Promise<void> {
  if (!frameId) await presentSave(tabId);
  const signIn = await signIns.get(tabId);
  if (!signIn?.awaits) return;
  for (const frame of await framesOf(tabId)) {
    const isNew = frameId === undefined || frame.frameId === frameId;
    if (isNew && mayContinue(signIn, frame.frameId, toOrigin(frame.url))) void tell(frame, "expectStep", {});
  }
}

function onParsed({ tabId, frameId }: { tabId: number; frameId: number }): void {
  inBackground(wake().then(() => Promise.all([greet(tabId, frameId), followFramesIfNeeded()])));
}

export function followFrames(): void {
  const event = browser.webNavigation.onDOMContentLoaded;
  if (!event.hasListener(onParsed)) event.addListener(onParsed);
}

/** Hearing of every frame of every page has a cost, so it is done only while a sign-in is under way. */
async function followFramesIfNeeded(): Promise<void> {
  const busyTabs = (await Promise.all([signIns.tabIds(), pendingSaves.tabIds()])).flat();
  if (busyTabs.length > 0) followFrames();
  else browser.webNavigation.onDOMContentLoaded.removeListener(onParsed);
}

export const onTabLoading = (tabId: number, status: string): Promise<void> =>
  status === "complete" ? greet(tabId) : followFramesIfNeeded();
