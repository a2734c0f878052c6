import type { Arguments, Reply, Value } from "../messages/index.ts";
import type { pageRequests } from "../messages/page.ts";

/** Asks the worker. The page must not learn of a failure, so that gives `undefined`. */
export async function ask<Type extends keyof typeof pageRequests>(
  type: Type,
  parameters: Arguments<Type>,
): Promise<Value<Type> | undefined> {
  try {
    const reply: Reply<Value<Type>> = await chrome.runtime.sendMessage({ ...parameters, type });
    return reply.ok ? reply.value : undefined;
  } catch {
    return undefined;
  }
}
