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
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { PageDocument } from "../tabs/documents.ts";
import { hasReasonToAsk } from "./choices.ts";
import { checkFrame } from "./frames.ts";
import type { Waiting } from "./state.ts";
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
} from "./waiting.ts";
import { fetchWellKnown } from "./well-known.ts";
import { hasReachedWindowLimit, noteUnwantedWindow } from "./window-limit.ts";

const MOST_WAITING_IN_TAB = 8;

/** It waits whatever the vault holds, so it tells the page nothing. */
async function offerInMenu(parts: Parts, waiting: Waiting, inTab: Waiting[]): Promise<Outcome | null> {
  const earlier = inTab.find(
    (one) => isConditional(one) && one.document.documentId === waiting.document.documentId,
  );
  if (earlier) await finish(parts, earlier, NOT_ALLOWED);
  else if (inTab.length >= MOST_WAITING_IN_TAB) return TO_BROWSER;
  await keep(parts, waiting);
  inBackground(renewMenus(parts));
  return null;
}

async function offerInWindow(parts: Parts, waiting: Waiting, inTab: Waiting[]): Promise<Outcome | null> {
  if (inTab.some(({ windowId }) => windowId !== undefined)) {
    throw new Refusal("OperationError", "A request is already pending.");
  }
  if ((await hasReachedWindowLimit(parts, waiting.document.tabId)) || !(await hasReasonToAsk(parts, waiting)))
    return TO_BROWSER;
  await askInWindow(parts, waiting);
  return null;
}

/** Ends the requests of a tab's documents that have gone, and resolves to the rest. */
export async function sweepTab(parts: Parts, tabId: number): Promise<Waiting[]> {
  const remaining: Waiting[] = [];
  for (const waiting of await allWaiting(parts)) {
    if (waiting.document.tabId !== tabId) continue;
    if (await isShown(waiting.document)) remaining.push(waiting);
    else await withdraw(parts, waiting);
  }
  return remaining;
}

export async function withdraw(parts: Parts, waiting: Waiting): Promise<void> {
  await finish(parts, waiting, NOT_ALLOWED);
  if (isConditional(waiting)) inBackground(renewMenus(parts));
  if (waiting.windowId !== undefined) await noteUnwantedWindow(parts, waiting.document.tabId);
}

/** Checks a page's request, and puts it to the user. Resolves to `null` if it now waits. Throws a `Refusal`. */
export async function admit(
  parts: Parts,
  request: PasskeyRequest,
  callId: string,
  document: PageDocument & { origin: string },
  facts: FrameFacts,
): Promise<Outcome | null> {
  const framing = await checkFrame(parts, document, request.method, facts);
  if (!framing) return TO_BROWSER;
  checkRequest(request);
  const { origin, tabId } = document;
  const client = { ...framing, origin, rpId: await verifyRpId(origin, claimedRpId(request), fetchWellKnown) };
  if (request.method === "create" && algorithmFor(request) === undefined) return TO_BROWSER;

  const waiting = {
    id: crypto.randomUUID(),
    callId,
    document,
    client,
    request,
    hadActivation: facts.hasActivation,
  };
  // A tab in the background must not put a window in front of the user.
  if (facts.isHidden && !isConditional(waiting)) return TO_BROWSER;
  return inTurn(async () => {
    const inTab = await sweepTab(parts, tabId);
    if (!(await isShown(document))) return NOT_ALLOWED;
    return isConditional(waiting) ? offerInMenu(parts, waiting, inTab) : offerInWindow(parts, waiting, inTab);
  });
}
