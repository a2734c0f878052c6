import { pageListener } from "./listener/index.ts";

/** Listens to trusted events, until the signal aborts or the extension is gone. */
export function listenUntil<Type extends keyof WindowEventMap>(
  signal: AbortSignal,
  type: Type,
  handle: (event: WindowEventMap[Type]) => void,
): void {
  const listener = (event: WindowEventMap[Type]) => {
    if (event.isTrusted && pageListener.isConnected()) handle(event);
  };
  addEventListener(type, listener, { capture: true, signal });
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

/** How often something that is on screen, or under way, is checked again. */
const WATCH_MS = 100;

export function watch(signal: AbortSignal, check: () => void): void {
  const timer = setInterval(check, WATCH_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
}
