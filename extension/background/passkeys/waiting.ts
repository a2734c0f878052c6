import browser from "webextension-polyfill";
import type { Client } from "../../../src/passkey/authenticator.ts";
import type { PasskeyRequest } from "../../../src/passkey/options.ts";
import { createQueue } from "../../../src/queue.ts";
import type { Delivery, Outcome } from "../../messages/passkeys.ts";
import { inBackground } from "../runtime/in-background.ts";
import { openPopupWindow } from "../runtime/popup-window.ts";
import { sessionValue } from "../runtime/session.ts";
import { framesOf, type DocumentAddress, type PageDocument } from "../tabs/documents.ts";

/** A page's request that has passed every check, and waits for the user. It holds nothing from the vault. */
export interface Waiting {
  id: string;
  /** The page's own name for it. */
  callId: string;
  document: PageDocument;
  client: Client;
  request: PasskeyRequest;
  /** It followed a click or a key in the page. */
  wasInvited: boolean;
  /** The consent window, while one is open. */
  windowId?: number;
  /** The passkey that was picked in the menu. */
  chosenId?: string;
  /** The vault was unlocked with the primary password while the window was open. */
  sawPassword?: boolean;
}

export const TO_BROWSER: Outcome = {};

/** One answer for every way of not signing in, so that a page cannot tell them apart. */
export const NOT_ALLOWED: Outcome = {
  refusal: { name: "NotAllowedError", message: "The request timed out or was not allowed." },
};

const WINDOW_SIZE = { width: 440, height: 540 };

const stored = sessionValue<Waiting[]>("passkey-requests");

/** Whatever changes a request takes its turn here, so that none is answered twice. */
export const inTurn = createQueue();

export const allWaiting = async (): Promise<Waiting[]> => (await stored.get()) ?? [];

export const isConditional = ({ request }: Waiting): boolean =>
  request.method === "get" && request.isConditional;

export async function keep(waiting: Waiting): Promise<void> {
  await stored.update((all = []) => [...all.filter(({ id }) => id !== waiting.id), waiting]);
}

/** Whether the document is still the one in its frame. One kept for the Back button is not. */
export const isShown = async ({ tabId, documentId }: DocumentAddress): Promise<boolean> =>
  (await framesOf(tabId)).some((frame) => frame.documentId === documentId);

export async function askInWindow(waiting: Waiting): Promise<void> {
  const url = browser.runtime.getURL(`extension/pages/passkey/index.html#${waiting.id}`);
  await keep({ ...waiting, windowId: await openPopupWindow(url, WINDOW_SIZE) });
}

export async function closeWindow({ windowId }: Waiting): Promise<void> {
  if (windowId !== undefined) await browser.windows.remove(windowId).catch(() => undefined);
}

/** Ends a request. Only the document that made it can receive the outcome. */
export async function finish(waiting: Waiting, outcome: Outcome): Promise<void> {
  const { tabId, documentId } = waiting.document;
  const delivery: Delivery = { passkeyCall: waiting.callId, outcome };
  await stored.update((all = []) => {
    const others = all.filter(({ id }) => id !== waiting.id);
    return others.length > 0 ? others : undefined;
  });
  inBackground(browser.tabs.sendMessage(tabId, delivery, { documentId } as object));
  await closeWindow(waiting);
}

/** A browser shows its own prompt only for the page that has the focus. */
export async function handToBrowser(waiting: Waiting): Promise<void> {
  const focusPage = async () => {
    const { windowId = -1 } = await browser.tabs.update(waiting.document.tabId, { active: true });
    await browser.windows.update(windowId, { focused: true });
  };
  await closeWindow(waiting);
  await focusPage().catch(() => undefined);
  await finish({ ...waiting, windowId: undefined }, TO_BROWSER);
}
