import browser from "webextension-polyfill";
import { KeystileError } from "../../../src/errors.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import type { Sender } from "../runtime/topic.ts";

/** One loaded document. A navigation makes a new one, which nothing meant for the old one can reach. */
export interface DocumentAddress {
  tabId: number;
  frameId: number;
  documentId: string;
}

/** A document with the origin that the browser reports for it. `null` is opaque, as in a sandbox. */
export interface PageDocument extends DocumentAddress {
  origin: string | null;
  /** For a login's address rules. A page can change all of it but the origin at will. */
  url?: string;
  /** It is in a private window, so nothing about it may be stored unasked. */
  isPrivate: boolean;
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
  const address = { tabId: tab.id, frameId, documentId };
  // The sender's own address may be from before a change of route.
  const url = [frameId === 0 ? tab.url : undefined, sender.url].find(
    (one) => one && toOrigin(one) === origin,
  );
  return { ...address, url, origin: isShown && origin ? toOrigin(origin) : null, isPrivate: tab.incognito };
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

/** The frames around a document, innermost first. */
export async function framesAround({ tabId, frameId }: DocumentAddress): Promise<Frame[]> {
  if (frameId === 0) return [];
  const frames = new Map((await framesOf(tabId)).map((frame) => [frame.frameId, frame]));
  const outwardsFrom = (inner: Frame | undefined): Frame[] => {
    const parent = inner && frames.get(inner.parentFrameId);
    return parent ? [parent, ...outwardsFrom(parent)] : [];
  };
  return outwardsFrom(frames.get(frameId));
}

export const topOriginOf = ({ tab }: Sender): string | null => toOrigin(tab?.url ?? "");
