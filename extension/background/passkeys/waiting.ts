import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import type { Delivery, Outcome } from "../../messages/passkeys.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { openPopupWindow } from "../runtime/popup-window.ts";
import { framesOf, type DocumentAddress } from "../tabs/documents.ts";
import type { Waiting } from "./state.ts";

export const TO_BROWSER: Outcome = {};

/** One answer for every way of not signing in, so that a page cannot tell them apart. */
export const NOT_ALLOWED: Outcome = {
  refusal: { name: "NotAllowedError", message: "The request timed out or was not allowed." },
};

const WINDOW_SIZE = { width: 440, height: 540 };

/** Whatever changes a request takes its turn here, so that none is answered twice. */
export const inTurn = createQueue();

export const allWaiting = async ({ session }: Parts): Promise<Waiting[]> =>
  (await session.passkeyRequests.get()) ?? [];

export const isConditional = ({ request }: Waiting): boolean =>
  request.method === "get" && request.isConditional;

/** The browser takes such a request only just after a click in its document. */
export const needsClick = ({ request, client }: Waiting): boolean =>
  Boolean(request.method === "create" ? client.topOrigin : request.immediate);

export async function keep({ session }: Parts, waiting: Waiting): Promise<void> {
  await session.passkeyRequests.update((all = []) => [...all.filter(({ id }) => id !== waiting.id), waiting]);
}

/** Whether the document is still the one in its frame. One kept for the Back button is not. */
export const isShown = async ({ tabId, documentId }: DocumentAddress): Promise<boolean> =>
  (await framesOf(tabId)).some((frame) => frame.documentId === documentId);

export async function askInWindow(parts: Parts, waiting: Waiting): Promise<void> {
  const url = browser.runtime.getURL(`extension/pages/passkey/index.html#${waiting.id}`);
  await keep(parts, { ...waiting, windowId: await openPopupWindow(url, WINDOW_SIZE) });
}

export async function closeWindow({ windowId }: Waiting): Promise<void> {
  if (windowId !== undefined) await browser.windows.remove(windowId).catch(() => undefined);
}

/** Ends a request. Only the document that made it can receive the outcome. */
export async function finish({ session }: Parts, waiting: Waiting, outcome: Outcome): Promise<void> {
  const { tabId, documentId } = waiting.document;
  const delivery: Delivery = { passkeyCall: waiting.callId, outcome };
  await session.passkeyRequests.update((all = []) => {
    const others = all.filter(({ id }) => id !== waiting.id);
    return others.length > 0 ? others : undefined;
  });
  inBackground(browser.tabs.sendMessage(tabId, delivery, { documentId } as object));
  await closeWindow(waiting);
}

/** A browser shows its own prompt only for the page that has the focus. */
export async function handToBrowser(parts: Parts, waiting: Waiting): Promise<void> {
  const focusPage = async () => {
    const { windowId = -1 } = await browser.tabs.update(waiting.document.tabId, { active: true });
    await browser.windows.update(windowId, { focused: true });
  };
  await closeWindow(waiting);
  await focusPage().catch(() => undefined);
  await finish(parts, { ...waiting, windowId: undefined }, TO_BROWSER);
}
