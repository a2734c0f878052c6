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

/** A check that searches the page takes at most one part in this many of the time. */
const REST_FACTOR = 20;

/** As `watch`, for a check whose cost grows with the page. */
export function watchSparingly(signal: AbortSignal, check: () => void): void {
  let nextCheck = 0;
  watch(signal, () => {
    const start = performance.now();
    if (start < nextCheck) return;
    check();
    nextCheck = start + (performance.now() - start) * REST_FACTOR;
  });
}

export async function whenParsed(): Promise<void> {
  if (document.readyState !== "loading") return;
  await new Promise((parsed) => document.addEventListener("readystatechange", parsed, { once: true }));
}
