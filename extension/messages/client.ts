import browser from "webextension-polyfill";
import { KeystileError } from "../../src/errors.ts";
import { PasswordNeeded } from "../../src/record/guarded.ts";
import type { Announcement, Arguments, Reply, RequestType, Subject, Value } from "./index.ts";

/** Asks the worker, from an extension page. A failure is thrown as a `KeystileError`. */
export async function send<Type extends RequestType>(
  type: Type,
  ...[parameters]: object extends Arguments<Type> ? [Arguments<Type>?] : [Arguments<Type>]
): Promise<Value<Type>> {
  const sent = browser.runtime.sendMessage({ ...parameters, type });
  const reply = (await sent.catch(() => undefined)) as Reply<Value<Type>> | undefined;
  if (!reply) throw new KeystileError("NoReply", "Keystile's background worker did not answer.");
  if (reply.ok) return reply.value;
  if (reply.error.ids) throw new PasswordNeeded(reply.error.ids);
  throw new KeystileError(reply.error.code, reply.error.message, reply.error.field);
}

/** Calls back whenever the worker announces a change of this subject. Returns how to stop. */
export function onChange(subject: Subject, callback: () => void): () => void {
  const listener = (message: unknown) => {
    if ((message as Partial<Announcement> | null)?.changed === subject) callback();
  };
  browser.runtime.onMessage.addListener(listener);
  return () => browser.runtime.onMessage.removeListener(listener);
}
