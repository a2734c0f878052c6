import {
  algorithmFor,
  checkRequest,
  claimedRpId,
  type PasskeyRequest,
} from "../../../src/passkey/options.ts";
import { Refusal } from "../../../src/passkey/refusal.ts";
import { verifyRpId } from "../../../src/passkey/relying-party.ts";
import type { FrameFacts, Outcome } from "../../messages/passkeys.ts";
import { renewMenus } from "../menu/offers.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { PageDocument } from "../tabs/documents.ts";
import { mightAnswer } from "./choices.ts";
import { checkFrame } from "./frames.ts";
import { hasReachedWindowLimit, noteUnwantedWindow } from "./window-limit.ts";
import {
  allWaiting,
  askInWindow,
  finish,
  inTurn,
  isConditional,
  isShown,
  keep,
  NOT_ALLOWED,
  TO_BROWSER,
  type Waiting,
} from "./waiting.ts";
import { fetchWellKnown } from "./well-known.ts";

const MOST_WAITING_IN_TAB = 8;

/** It waits whatever the vault holds, so it tells the page nothing. */
async function offerInMenu(waiting: Waiting, inTab: Waiting[]): Promise<Outcome | null> {
  const earlier = inTab.find(
    (one) => isConditional(one) && one.document.documentId === waiting.document.documentId,
  );
  if (earlier) await finish(earlier, NOT_ALLOWED);
  else if (inTab.length >= MOST_WAITING_IN_TAB) return TO_BROWSER;
  await keep(waiting);
  inBackground(renewMenus());
  return null;
}

async function offerInWindow(waiting: Waiting, inTab: Waiting[]): Promise<Outcome | null> {
  if (inTab.some(({ windowId }) => windowId !== undefined)) {
    throw new Refusal("OperationError", "A request is already pending.");
  }
  if ((await hasReachedWindowLimit(waiting.document.tabId)) || !(await mightAnswer(waiting)))
    return TO_BROWSER;
  await askInWindow(waiting);
  return null;
}

/** Ends the requests of a tab's documents that have gone, and resolves to the rest. */
export async function sweepTab(tabId: number): Promise<Waiting[]> {
  const remaining: Waiting[] = [];
  for (const waiting of await allWaiting()) {
    if (waiting.document.tabId !== tabId) continue;
    if (await isShown(waiting.document)) remaining.push(waiting);
    else await withdraw(waiting);
  }
  return remaining;
}

export async function withdraw(waiting: Waiting): Promise<void> {
  await finish(waiting, NOT_ALLOWED);
  if (isConditional(waiting)) inBackground(renewMenus());
  if (waiting.windowId !== undefined) await noteUnwantedWindow(waiting.document.tabId);
}

/** Checks a page's request, and puts it to the user. Resolves to `null` if it now waits. Throws a `Refusal`. */
export async function admit(
  request: PasskeyRequest,
  callId: string,
  document: PageDocument & { origin: string },
  facts: FrameFacts,
): Promise<Outcome | null> {
  const place = await checkFrame(document, request.method, facts);
  if (!place) return TO_BROWSER;
  checkRequest(request);
  const { origin, tabId } = document;
  const client = { ...place, origin, rpId: await verifyRpId(origin, claimedRpId(request), fetchWellKnown) };
  if (request.method === "create" && algorithmFor(request) === undefined) return TO_BROWSER;

  const waiting = {
    id: crypto.randomUUID(),
    callId,
    document,
    client,
    request,
    wasInvited: facts.hasActivation,
  };
  // A tab in the background must not put a window in front of the user.
  if (facts.isHidden && !isConditional(waiting)) return TO_BROWSER;
  return inTurn(async () => {
    const inTab = await sweepTab(tabId);
    if (!(await isShown(document))) return NOT_ALLOWED;
    return isConditional(waiting) ? offerInMenu(waiting, inTab) : offerInWindow(waiting, inTab);
  });
}
