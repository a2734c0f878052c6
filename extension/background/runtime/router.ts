import * as v from "valibot";
import browser from "webextension-polyfill";
import { KeystileError } from "../../../src/errors.ts";
import { isObject } from "../../../src/json.ts";
import { PasswordNeeded } from "../../../src/record/guarded.ts";
import type { Failure, Reply } from "../../messages/index.ts";
import { callerOf } from "./caller.ts";
import type { Parts } from "../parts.ts";
import type { Route, Sender, Topic } from "./topic.ts";

/** Any other error's text might quote a record or a URL, so it goes no further. */
const failureFrom = (error: unknown): Failure =>
  error instanceof KeystileError
    ? {
        code: error.code,
        message: error.message,
        ...(error.field && { field: error.field }),
        ...(error instanceof PasswordNeeded && { ids: error.ids }),
      }
    : { code: "Unexpected", message: "Something went wrong inside Keystile." };

function parseRequest(route: Route, message: unknown): unknown {
  const parsed = v.safeParse(route.schema, message, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const field = String(parsed.issues[0].path?.[0]?.key ?? "request");
  throw new KeystileError("BadRequest", `The ${field} is missing, too large or of the wrong type.`, field);
}

async function answer(
  { lock, reprompt }: Pick<Parts, "lock" | "reprompt">,
  route: Route | undefined,
  message: unknown,
  sender: Sender,
): Promise<Reply<unknown>> {
  try {
    if (!route) throw new KeystileError("UnknownRequest", "There is no request of this type.");
    const caller = callerOf(sender);
    if (!caller || !route.callers.includes(caller)) {
      throw new KeystileError("Forbidden", "This sender may not make this request.");
    }
    const request = parseRequest(route, message);
    await lock.wake();
    // A page could keep the vault open for ever if its content script's requests counted.
    if (caller !== "content" && !route.passive) lock.noteActivity();
    const value = await route.handle(request, sender);
    await lock.settled();
    return { ok: true, value: route.guardsItself ? value : await reprompt.withhold(value) };
  } catch (error) {
    return { ok: false, error: failureFrom(error) };
  }
}

export function serve(parts: Pick<Parts, "lock" | "reprompt">, topics: Topic[]): void {
  const routes = new Map(topics.flatMap((topic) => topic.routes));
  browser.runtime.onMessage.addListener((message: unknown, sender: Sender) => {
    const type = isObject(message) ? message.type : undefined;
    return answer(parts, typeof type === "string" ? routes.get(type) : undefined, message, sender);
  });
  for (const { listen } of topics) listen?.();
}
