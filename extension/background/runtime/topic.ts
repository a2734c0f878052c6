import type * as v from "valibot";
import type { Runtime } from "webextension-polyfill";
import type { RequestDefinition } from "../../messages/request.ts";

/** Who sent a message, as the browser reports it. A page cannot forge any of it. */
export type Sender = Runtime.MessageSender & {
  origin?: string;
  documentId?: string;
  documentLifecycle?: string;
};

type Definitions = Record<string, RequestDefinition>;
type Answer<Value> = Value | Promise<Value>;

export type Handlers<Requests extends Definitions> = {
  [Type in keyof Requests]: (
    request: v.InferOutput<Requests[Type]["schema"]>,
    sender: Sender,
  ) => Answer<NonNullable<Requests[Type]["reply"]>["value"]>;
};

export interface Route extends RequestDefinition {
  handle: (request: unknown, sender: Sender) => unknown;
}

export interface Topic {
  routes: [type: string, route: Route][];
  /** Adds event listeners. It runs at every start of the worker, so it does nothing else. */
  listen?: () => void;
}

export function topic<Requests extends Definitions>(
  requests: Requests,
  handlers: Handlers<Requests>,
  listen?: () => void,
): Topic {
  const routes = Object.entries(requests).map(([type, definition]): [string, Route] => [
    type,
    { ...definition, handle: handlers[type] as Route["handle"] },
  ]);
  return { routes, listen };
}
