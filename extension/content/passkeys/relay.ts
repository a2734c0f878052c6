import type { Reply } from "../../messages/index.ts";
import type { Delivery, FrameFacts, Outcome } from "../../messages/passkeys.ts";
import { CALL_EVENT, contentOf, emit, type Call } from "./channel.ts";

const page: Document & { featurePolicy?: { allowedFeatures(): string[] }; prerendering?: boolean } = document;

const NEW_FOR_MS = 3000;
const arrivedAt = Date.now();

/** One message at a time, so that a withdrawal reaches the worker after its call and before the next. */
let lastSent: Promise<unknown> | undefined;

function allowAttributes(frame: Window): string[] | null {
  if (frame === top) return [];
  // A frame cannot see its element in a parent of another origin.
  const element = frame.frameElement;
  const above = element && allowAttributes(frame.parent);
  return above && [...above, element.getAttribute("allow") ?? ""];
}

const frameFacts = (): FrameFacts => ({
  features: page.featurePolicy?.allowedFeatures(),
  allowAttributes: allowAttributes(window),
  hasActivation: navigator.userActivation.isActive,
  isHidden: document.hidden,
  isNew: Date.now() - arrivedAt < NEW_FOR_MS,
});

/** The browser may load a page before the user has gone there. Its calls wait until they do, as the browser's own would. */
const arrival = () =>
  page.prerendering && new Promise((resolve) => page.addEventListener("prerenderingchange", resolve));

function deliver({ passkeyCall, outcome }: Delivery): undefined {
  if (passkeyCall) emit(passkeyCall, outcome);
}

async function forward({ callId, method, options }: Call): Promise<void> {
  const type = method ? "passkeys.call" : "passkeys.withdraw";
  const reply: Reply<Outcome | null> = await chrome.runtime.sendMessage({
    type,
    callId,
    method,
    options,
    frame: frameFacts(),
  });
  const outcome = reply.ok ? reply.value : {};
  if (outcome) emit(callId, outcome);
}

function relay(event: Event): void {
  // After an update the page holds an old relay, which is cut off, and perhaps more than one new one.
  if (event.defaultPrevented || !chrome.runtime?.id) return;
  event.preventDefault();
  if (!lastSent) chrome.runtime.onMessage.addListener(deliver);
  const call = contentOf<Call>(event);
  lastSent = Promise.resolve(lastSent ?? arrival())
    .then(() => forward(call))
    .catch(() => emit(call.callId, {}));
}

if (isSecureContext) performance.addEventListener(CALL_EVENT, relay);
