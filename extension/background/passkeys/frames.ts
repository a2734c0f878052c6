import browser, { type WebRequest } from "webextension-polyfill";
import type { PasskeyRequest } from "../../../src/passkey/options.ts";
import { attributeDenies, FEATURES, headerDenies } from "../../../src/passkey/policy.ts";
import { Refusal } from "../../../src/passkey/refusal.ts";
import { isSecure } from "../../../src/passkey/relying-party.ts";
import { isWebOrigin, parseOrigin, toOrigin } from "../../../src/url/origin.ts";
import type { FrameFacts } from "../../messages/passkeys.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { framesOf, type DocumentAddress, type Frame } from "../tabs/documents.ts";
import { lateRequestEvents } from "./request-events.ts";
import type { Denial } from "./state.ts";

async function noteHeaders(
  { session }: Parts,
  { tabId, frameId, url, responseHeaders = [] }: WebRequest.OnResponseStartedDetailsType,
) {
  const origin = toOrigin(url) ?? "";
  const policies = responseHeaders.filter(({ name }) => name.toLowerCase() === "permissions-policy");
  const header = policies.map(({ value }) => value).join();
  const features = Object.values(FEATURES).filter((feature) => headerDenies(header, feature, origin));
  const isReplaced = (old: Denial) => old.frameId === frameId && old.origin === origin;
  if (features.length === 0 && !(await session.passkeyDenials.get(tabId))?.some(isReplaced)) return;
  const added = features.length > 0 ? [{ frameId, origin, features }] : [];
  await session.passkeyDenials.update(tabId, (all = []) => [
    ...all.filter((old) => !isReplaced(old)),
    ...added,
  ]);
}

/** For a browser that does not tell a document its policy. */
export function followPolicyHeaders(parts: Parts): void {
  browser.webRequest.onResponseStarted.addListener(
    (details) => inBackground(noteHeaders(parts, details)),
    { urls: ["<all_urls>"], types: ["main_frame", "sub_frame"] },
    ["responseHeaders"],
  );
}

/** The document's frame and each one around it, the top one last. Empty if the document has gone. */
async function framesUpFrom({ tabId, documentId }: DocumentAddress): Promise<Frame[]> {
  const frames = await framesOf(tabId);
  const upFrom = (frame?: Frame): Frame[] =>
    frame ? [frame, ...upFrom(frames.find(({ frameId }) => frameId === frame.parentFrameId))] : [];
  return upFrom(frames.find((frame) => frame.documentId === documentId));
}

async function seemsDenied(
  { session }: Parts,
  feature: string,
  { tabId, origin }: DocumentAddress & { origin: string },
  chain: Frame[],
  facts: FrameFacts,
) {
  const isInChain = ({ frameId }: Denial) => chain.some((frame) => frame.frameId === frameId);
  const headers = ((await session.passkeyDenials.get(tabId)) ?? []).filter(
    (one) => one.origin === origin && isInChain(one),
  );
  if (headers.some(({ features }) => features.includes(feature))) return true;
  return facts.allowAttributes?.some((allow) => attributeDenies(allow, feature, origin));
}

/**
 * Checks that a document may use passkeys in its frame. Throws a `Refusal` if it may not, and resolves to `null`
 * if only the browser can tell. `topOrigin` is there when a frame around the document is of another origin.
 */
export async function checkFrame(
  parts: Parts,
  document: DocumentAddress & { origin: string },
  method: PasskeyRequest["method"],
  facts: FrameFacts,
): Promise<{ topOrigin?: string } | null> {
  if (!facts.features && facts.isNew) await lateRequestEvents();
  const chain = await framesUpFrom(document);
  if (chain.length === 0) return null;
  const origins = chain.map(({ url }) => toOrigin(url) ?? "");
  // A blank frame has its maker's origin, which is further up.
  const around = origins.slice(1).filter(isWebOrigin);
  if (around.map(parseOrigin).some((url) => !url || !isSecure(url))) {
    throw new Refusal("SecurityError", "A page around this frame is not secure.");
  }
  const isCrossOrigin = !facts.allowAttributes || around.some((origin) => origin !== document.origin);
  const feature = FEATURES[method];
  if (!facts.features) {
    return isCrossOrigin || (await seemsDenied(parts, feature, document, chain, facts)) ? null : {};
  }
  if (!facts.features.includes(feature)) {
    throw new Refusal(
      "NotAllowedError",
      `The Permissions Policy does not allow ${feature} in this document.`,
    );
  }
  if (!isCrossOrigin) return {};
  if (method === "create" && !facts.hasActivation) {
    throw new Refusal(
      "NotAllowedError",
      "A frame of another origin needs a click or a key to create a passkey.",
    );
  }
  const topOrigin = origins.at(-1) ?? "";
  return isWebOrigin(topOrigin) ? { topOrigin } : null;
}
