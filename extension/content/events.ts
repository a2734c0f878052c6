import { pageListener } from "./listener/index.ts";

/** Listens, until the signal says otherwise, to what the browser itself sends while the extension is there. */
export function listenUntil<Type extends keyof WindowEventMap>(
  signal: AbortSignal,
  type: Type,
  handle: (event: WindowEventMap[Type]) => void,
): void {
  const hear = (event: WindowEventMap[Type]) => {
    if (event.isTrusted && pageListener.isConnected()) handle(event);
  };
  addEventListener(type, hear, { capture: true, signal });
}

type Handlers = { [Type in keyof WindowEventMap]?: (event: WindowEventMap[Type]) => void };

/** A function that gives each event to the handler for its type. */
export function byType(handlers: Handlers): (event: Event) => void {
  return (event) => handlers[event.type as keyof Handlers]?.(event as never);
}

export function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** How often something that is on screen, or under way, is looked at again. */
const WATCH_MS = 100;

export function watch(signal: AbortSignal, look: () => void): void {
  const timer = setInterval(look, WATCH_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
}
