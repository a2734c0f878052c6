import * as v from "valibot";

/**
 * - `app`: the popup, the manager and the HTTP auth window.
 * - `overlay`: the menu and the save prompt, drawn over a web page.
 * - `content`: the content script, which its page may have taken over.
 */
export type Caller = "app" | "overlay" | "content";

export interface RequestDefinition<Schema extends v.GenericSchema = v.GenericSchema, Value = unknown> {
  callers: readonly Caller[];
  schema: Schema;
  /** Sent without the user doing anything, so it does not put off the idle lock. */
  passive: boolean;
  /** Its reply may hold a whole guarded record, so its handler must see to the guard. In any other, that is cut down. */
  guardsItself: boolean;
  /** Never set: it carries the reply's type. */
  reply?: { value: Value };
}

/** Defines a request: `defineRequest<Value>()(callers, arguments)`. */
export const defineRequest =
  <Value = void>() =>
  <Entries extends v.ObjectEntries>(
    callers: readonly Caller[],
    entries: Entries,
    { passive = false, guardsItself = false } = {},
  ): RequestDefinition<v.ObjectSchema<Entries, undefined>, Value> => ({
    callers,
    schema: v.object(entries),
    passive,
    guardsItself,
  });

export const APP = ["app"] as const;
export const OVERLAY = ["overlay"] as const;
export const CONTENT = ["content"] as const;
export const PASSIVE = { passive: true };
export const GUARDS_ITSELF = { guardsItself: true };

export const text = (maxLength: number) => v.pipe(v.string(), v.maxLength(maxLength));
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const recordId = text(128);
export const primaryPassword = text(4096);
