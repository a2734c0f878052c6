import type { Method, Outcome } from "../../messages/passkeys.ts";
import { CALL_EVENT, contentOf, emit } from "./channel.ts";

/** Reads the holder's own value, since some pages give arrays and buffers a `toJSON`. */
function withBuffers(this: Record<string, unknown>, key: string): unknown {
  const value = this[key];
  const isView = ArrayBuffer.isView(value);
  // Not `instanceof`: the buffer may come from another frame.
  if (!isView && Object.prototype.toString.call(value) !== "[object ArrayBuffer]") return value;
  const bytes = isView
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
  const base64 = btoa(String.fromCharCode(...bytes));
  return { base64url: base64.replace(/=/g, "").replace(/\+/g, "-").replace(/\//g, "_") };
}

/**
 * Passes a call to the worker. Rejects with its refusal, or with the signal's reason. Whatever else goes wrong
 * gives an empty outcome, which leaves the call to the browser.
 */
export async function ask(method: Method, options: unknown = {}, signal?: AbortSignal): Promise<Outcome> {
  const outcome = await new Promise<Outcome>((resolve) => {
    const callId = crypto.randomUUID();
    performance.addEventListener(callId, (event) => resolve(contentOf(event)), { once: true });
    if (!emit(CALL_EVENT, { callId, method, options: JSON.stringify(options, withBuffers) })) resolve({});
    signal?.addEventListener("abort", () => {
      emit(CALL_EVENT, { callId });
      emit(callId, {});
    });
  }).catch((): Outcome => ({}));
  signal?.throwIfAborted();
  if (!outcome.refusal) return outcome;
  const { name, message } = outcome.refusal;
  throw name === "TypeError" ? new TypeError(message) : new DOMException(message, name);
}
