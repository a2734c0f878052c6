import { isConnected } from "./worker.ts";

type Handler<Type extends keyof WindowEventMap> = (event: WindowEventMap[Type]) => void;

/**
 * Makes a listener that hears only what the browser itself sends, and only while the extension is there.
 * Adding the same one twice does nothing.
 */
export function listener<Type extends keyof WindowEventMap>(type: Type, handle: Handler<Type>) {
  const hear = (event: Event) => {
    if (event.isTrusted && isConnected()) handle(event as WindowEventMap[Type]);
  };
  return (target: EventTarget, signal?: AbortSignal): void =>
    target.addEventListener(type, hear, { capture: true, signal });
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
