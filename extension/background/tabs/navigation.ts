import browser from "webextension-polyfill";
import { inBackground } from "../runtime/in-background.ts";
import { wake } from "../vault/lock.ts";
import { accounts } from "../filling/sign-in-steps.ts";
import { framesOf, tell } from "./documents.ts";
import { pendingSaves, presentSave } from "../saving/pending.ts";

/** The worker speaks first to a new document, since that sends nothing until it is touched. */
async function greet(tabId: number, frameId?: number): Promise<void> {
  if (!frameId) await presentSave(tabId);
  if (!(await accounts.get(tabId))?.hasNextStep) return;
  const frames = (await framesOf(tabId)).filter((frame) => frame.frameId === (frameId ?? frame.frameId));
  for (const frame of frames) void tell(frame, "expectStep", {});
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
  const busyTabs = (await Promise.all([accounts.tabIds(), pendingSaves.tabIds()])).flat();
  if (busyTabs.length > 0) followFrames();
  else browser.webNavigation.onDOMContentLoaded.removeListener(onParsed);
}

export const onTabLoading = (tabId: number, status: string): Promise<void> =>
  status === "complete" ? greet(tabId) : followFramesIfNeeded();

/** Tabs that were open before an install or an update have no working content script. */
export async function enterOpenTabs(): Promise<void> {
  const files = browser.runtime.getManifest().content_scripts?.[0]?.js ?? [];
  const tabs = await browser.tabs.query({ url: ["https://*/*", "http://*/*"], discarded: false });
  await Promise.allSettled(
    tabs.map(({ id: tabId = -1 }) =>
      browser.scripting.executeScript({ target: { tabId, allFrames: true }, files }),
    ),
  );
}
