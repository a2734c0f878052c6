import type { Method } from "../../messages/passkeys.ts";

// The wrapper and the relay exchange events on `performance`, whose listeners outlast `document.open()`.
// Each carries JSON text, since Firefox lets no object pass between the two worlds.

/** From the wrapper. The relay cancels the event to say that it is there, and answers with one named by the id. */
export const CALL_EVENT = "keystile-passkey";

/** Without a method, it withdraws the call. */
export interface Call {
  callId: string;
  method?: Method;
  options?: string;
}

/** Returns whether anyone took it. */
export const emit = (name: string, content: object): boolean =>
  !performance.dispatchEvent(new CustomEvent(name, { detail: JSON.stringify(content), cancelable: true }));

export const contentOf = <T>(event: Event): T => JSON.parse((event as CustomEvent<string>).detail) as T;
