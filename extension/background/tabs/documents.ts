import browser from "webextension-polyfill";
import { KeystileError } from "../../../src/errors.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import type { Commands } from "../../messages/page.ts";
import type { Sender } from "../runtime/topic.ts";

/** One loaded document. A navigation makes a new one, which nothing meant for the old one can reach. */
export interface DocumentAddress {
  tabId: number;
  frameId: number;
  documentId: string;
}

/** A document whose origin the browser has vouched for. `null` is opaque, as in a sandbox. */
export interface PageDocument extends DocumentAddress {
  origin: string | null;
}

export interface Frame extends DocumentAddress {
  parentFrameId: number;
  /** Only a hint at the origin: a sandboxed frame keeps its address. */
  url: string;
}

const isActive = ({ documentLifecycle = "active" }: { documentLifecycle?: string }) =>
  documentLifecycle === "active";

export function documentOf(sender: Sender): PageDocument {
  const { tab, frameId, documentId, origin } = sender;
  if (tab?.id === undefined || frameId === undefined || !documentId) {
    throw new KeystileError("Forbidden", "This sender is not a document in a tab.");
  }
  const isShown = sender.documentLifecycle !== "prerender";
  return { tabId: tab.id, frameId, documentId, origin: isShown && origin ? toOrigin(origin) : null };
}

/** The tab's frames, the top one first. */
export async function framesOf(tabId: number): Promise<Frame[]> {
  const frames = (await browser.webNavigation.getAllFrames({ tabId }).catch(() => null)) ?? [];
  return (frames as unknown as (Frame & { documentLifecycle?: string })[])
    .filter(isActive)
    .map(({ frameId, documentId, parentFrameId, url }) => ({
      tabId,
      frameId,
      documentId,
      parentFrameId,
      url,
    }))
    .sort((a, b) => a.frameId - b.frameId);
}

/** Gives a document's content script an order. Resolves to `undefined` if it has gone. */
export function tell<Name extends keyof Commands>(
  { tabId, documentId }: DocumentAddress,
  command: Name,
  order: Parameters<Commands[Name]>[0],
): Promise<Awaited<ReturnType<Commands[Name]>> | undefined> {
  // Without a document's id, the browser would hand the order to every frame.
  if (!documentId) return Promise.resolve(undefined);
  const sent = browser.tabs.sendMessage(tabId, { ...order, command }, { documentId } as object);
  return sent.catch(() => undefined) as never;
}

export const topOriginOf = ({ tab }: Sender): string | null => toOrigin(tab?.url ?? "");
