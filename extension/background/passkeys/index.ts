import browser from "webextension-polyfill";
import { readRequest, readSignal } from "../../../src/passkey/options.ts";
import { Refusal } from "../../../src/passkey/refusal.ts";
import { verifyRpId } from "../../../src/passkey/relying-party.ts";
import { passkeyRequests, type FrameFacts, type Method, type Outcome } from "../../messages/passkeys.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic } from "../runtime/topic.ts";
import { documentOf, type PageDocument } from "../tabs/documents.ts";
import { vault } from "../vault/store.ts";
import { admit, sweepTab, withdraw } from "./admission.ts";
import { servesPasskeys } from "./choices.ts";
import { approve, cancel, leaveSiteToBrowser, reviewWindows, viewOf } from "./consent.ts";
import { followPolicyHeaders } from "./frames.ts";
import { applyHeldSignals, takeSignal } from "./signals.ts";
import { allWaiting, handToBrowser, inTurn, TO_BROWSER, type Waiting } from "./waiting.ts";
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
  { callId, method, options, frame }: Call,
  document: PageDocument,
): Promise<Outcome | null> {
  const { origin } = document;
  if (!(await servesPasskeys(origin))) return TO_BROWSER;
  if (method === "capabilities") return { capabilities: CLIENT_CAPABILITIES };
  if (!origin) throw new Refusal("NotAllowedError", "A document with an opaque origin cannot use passkeys.");
  if (method === "create" || method === "get") {
    const request = readRequest(method, JSON.parse(options));
    return request ? admit(request, callId, { ...document, origin }, frame) : TO_BROWSER;
  }
  const signal = readSignal(method, JSON.parse(options));
  await verifyRpId(origin, signal.rpId, fetchWellKnown);
  // Not awaited, or the time taken would tell the page whether a passkey matched.
  if (!document.isPrivate) inBackground(takeSignal(signal));
  return TO_BROWSER;
}

function refusalFrom(error: unknown): Outcome {
  if (error instanceof Refusal) return { refusal: { name: error.name, message: error.message } };
  throw error;
}

const withWaiting = <T>(isWanted: (waiting: Waiting) => boolean, task: (waiting: Waiting) => Promise<T>) =>
  inTurn(async () => {
    const waiting = (await allWaiting()).find(isWanted);
    return waiting && task(waiting);
  });

const inWindow = (requestId: string) => (waiting: Waiting) =>
  waiting.id === requestId && waiting.windowId !== undefined;

function listen(): void {
  const sweep = (tabId: number) => inBackground(inTurn(() => sweepTab(tabId)));
  browser.tabs.onRemoved.addListener(sweep);
  browser.tabs.onUpdated.addListener((tabId, { status }) => status && sweep(tabId));
  browser.windows.onRemoved.addListener((closedId) =>
    inBackground(withWaiting(({ windowId }) => windowId === closedId, cancel)),
  );
  vault.subscribe((event) => {
    if (event.type === "written") return;
    if (event.type === "unlocked") inBackground(applyHeldSignals());
    inBackground(inTurn(() => reviewWindows(event.type === "unlocked" && !event.isQuick)));
  });
  if (!capabilities.tellsPermissionsPolicy) followPolicyHeaders();
}

export const passkeysTopic = topic(
  passkeyRequests,
  {
    "passkeys.call": (call, sender) => answer(call, documentOf(sender)).catch(refusalFrom),
    "passkeys.withdraw": ({ callId }, { documentId }) =>
      withWaiting((one) => one.callId === callId && one.document.documentId === documentId, withdraw),

    "passkeys.consent": async ({ requestId }) => (await withWaiting(inWindow(requestId), viewOf)) ?? null,
    "passkeys.approve": ({ requestId, passkeyId, password }) =>
      withWaiting(inWindow(requestId), (waiting) => approve(waiting, passkeyId, password)),
    "passkeys.decline": ({ requestId, how }) => withWaiting(inWindow(requestId), WAYS_TO_DECLINE[how]),
  },
  listen,
);
