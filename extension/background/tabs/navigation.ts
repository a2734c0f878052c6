import browser from "webextension-polyfill";
import { toOrigin } from "../../../src/url/origin.ts";
import { mayContinue } from "../filling/sign-in-steps.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { presentSave } from "../saving/pending.ts";
import { framesOf } from "./documents.ts";
import { sendCommand } from "./page-scripts.ts";

/** Passes a waiting save or sign-in to a new document, which sends nothing until the user touches it. */
async function continueInDocument(parts: Parts, tabId: number, frameId?: number): Promise<void> {
  if (!frameId) await presentSave(parts, tabId);
  const signIn = await parts.session.signIns.get(tabId);
  if (!signIn?.awaits) return;
  for (const frame of await framesOf(tabId)) {
    const isNew = frameId === undefined || frame.frameId === frameId;
    if (isNew && mayContinue(signIn, frame.frameId, toOrigin(frame.url)))
      void sendCommand(frame, "expectStep", {});
  }
}

/** Follows the tabs where a sign-in or a save is under way to their next documents. */
export function createNavigationWatch(parts: Parts) {
  const { session, lock } = parts;

  function onParsed({ tabId, frameId }: { tabId: number; frameId: number }): void {
    inBackground(
      lock
        .wake()
        .then(() => Promise.all([continueInDocument(parts, tabId, frameId), followFramesIfNeeded()])),
    );
  }

  function followFrames(): void {
    const event = browser.webNavigation.onDOMContentLoaded;
    if (!event.hasListener(onParsed)) event.addListener(onParsed);
  }

  /** An event for every frame of every page has a cost, so it is done only while a sign-in is under way. */
  async function followFramesIfNeeded(): Promise<void> {
    const busyTabs = (await Promise.all([session.signIns.tabIds(), session.pendingSaves.tabIds()])).flat();
    if (busyTabs.length > 0) followFrames();
    else browser.webNavigation.onDOMContentLoaded.removeListener(onParsed);
  }

  const onTabLoading = (tabId: number, status: string): Promise<void> =>
    status === "complete" ? continueInDocument(parts, tabId) : followFramesIfNeeded();

  return { followFrames, onTabLoading };
}
