import browser from "webextension-polyfill";
import { readRequest, readSignal } from "../../../src/passkey/options.ts";
import { Refusal } from "../../../src/passkey/refusal.ts";
import { verifyRpId } from "../../../src/passkey/relying-party.ts";
import { passkeyRequests, type FrameFacts, type Method, type Outcome } from "../../messages/passkeys.ts";
import { capabilities } from "../../platform/capabilities.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import { documentOf, type PageDocument } from "../tabs/documents.ts";
import { admit, sweepTab, withdraw } from "./admission.ts";
import { servesPasskeys } from "./choices.ts";
import { approve, cancel, leaveSiteToBrowser, reviewWindows, viewOf } from "./consent.ts";
import { followPolicyHeaders } from "./frames.ts";
import { applyDeferredSignals, takeSignal } from "./signals.ts";
import type { Waiting } from "./state.ts";
import { allWaiting, handToBrowser, inTurn, NOT_ALLOWED, TO_BROWSER } from "./waiting.ts";
import { fetchWellKnown } from "./well-known.ts";

/** Added to the browser's own answer to `getClientCapabilities`. */
const CLIENT_CAPABILITIES = {
  conditionalGet: true,
  "extension:credProps": true,
  "extension:prf": true,
  passkeyPlatformAuthenticator: true,
  relatedOrigins: true,
  signalAllAcceptedCredentials: true,
  signalCurrentUserDetails: true,
  signalUnknownCredential: true,
  userVerifyingPlatformAuthenticator: true,
} as const;

const WAYS_TO_DECLINE = { cancel, browser: handToBrowser, browserAlways: leaveSiteToBrowser };

interface Call {
  callId: string;
  method: Method;
  options: string;
  frame: FrameFacts;
}

async function answer(
  parts: Parts,
  { callId, method, options, frame }: Call,
  document: PageDocument,
): Promise<Outcome | null> {
  const { origin } = document;
  if (!(await servesPasskeys(parts, origin))) return TO_BROWSER;
  if (method === "capabilities") return { capabilities: CLIENT_CAPABILITIES };
  if (!origin) throw new Refusal("NotAllowedError", "A document with an opaque origin cannot use passkeys.");
  if (method === "create" || method === "get") {
    const request = readRequest(method, JSON.parse(options));
    if (!request) return TO_BROWSER;
    const outcome = await admit(parts, request, callId, { ...document, origin }, frame);
    // A browser that lacks the immediate mode would show its prompt instead of answering.
    const wouldPrompt = request.method === "get" && request.immediate?.isKnownToBrowser === false;
    return outcome === TO_BROWSER && wouldPrompt ? NOT_ALLOWED : outcome;
  }
  const signal = readSignal(method, JSON.parse(options));
  await verifyRpId(origin, signal.rpId, fetchWellKnown);
  // Not awaited, or the time taken would tell the page whether a passkey matched.
  if (!document.isPrivate) inBackground(takeSignal(parts, signal));
  return TO_BROWSER;
}

function refusalFrom(error: unknown): Outcome {
  if (error instanceof Refusal) return { refusal: { name: error.name, message: error.message } };
  throw error;
}

const withWaiting = <T>(
  parts: Parts,
  isWanted: (waiting: Waiting) => boolean,
  task: (waiting: Waiting) => Promise<T>,
) =>
  inTurn(async () => {
    const waiting = (await allWaiting(parts)).find(isWanted);
    return waiting && task(waiting);
  });

const inWindow = (requestId: string) => (waiting: Waiting) =>
  waiting.id === requestId && waiting.windowId !== undefined;

function listen(parts: Parts): void {
  const sweep = (tabId: number) => inBackground(inTurn(() => sweepTab(parts, tabId)));
  browser.tabs.onRemoved.addListener(sweep);
  browser.tabs.onUpdated.addListener((tabId, { status }) => status && sweep(tabId));
  browser.windows.onRemoved.addListener((closedId) =>
    inBackground(
      withWaiting(
        parts,
        ({ windowId }) => windowId === closedId,
        (waiting) => cancel(parts, waiting),
      ),
    ),
  );
  parts.vaults.subscribe((event) => {
    if (event.type === "written") return;
    if (event.type === "unlocked") inBackground(applyDeferredSignals(parts));
    inBackground(inTurn(() => reviewWindows(parts, event.type === "unlocked" && !event.isQuick)));
  });
  if (!capabilities.tellsPermissionsPolicy) followPolicyHeaders(parts);
}

export const passkeysTopic = (parts: Parts): Topic =>
  topic(
    passkeyRequests,
    {
      "passkeys.call": (call, sender) => answer(parts, call, documentOf(sender)).catch(refusalFrom),
      "passkeys.withdraw": ({ callId }, { documentId }) =>
        withWaiting(
          parts,
          (one) => one.callId === callId && one.document.documentId === documentId,
          (waiting) => withdraw(parts, waiting),
        ),

      "passkeys.consent": async ({ requestId }) =>
        (await withWaiting(parts, inWindow(requestId), (waiting) => viewOf(parts, waiting))) ?? null,
      "passkeys.approve": ({ requestId, passkeyId, password }) =>
        withWaiting(parts, inWindow(requestId), (waiting) => approve(parts, waiting, passkeyId, password)),
      "passkeys.decline": ({ requestId, how }) =>
        withWaiting(parts, inWindow(requestId), (waiting) => WAYS_TO_DECLINE[how](parts, waiting)),
    },
    () => listen(parts),
  );
