import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Guard } from "../overlay/guard.ts";
import { onHostMessage } from "../overlay/host.ts";

/** A choice by keyboard waits this long for the menu to have been in sight. */
const PATIENCE_MS = 3000;

interface MenuKeys {
  rowCount: number;
  guard: Guard;
  onChoose: (index: number) => void;
  onLeave: () => void;
}

/**
 * The row that the keyboard is on, or -1. Arrows may be passed on from the page's field,
 * but only an Enter that the browser delivers to this frame chooses.
 */
export function useMenuKeys({ rowCount, guard, onChoose, onLeave }: MenuKeys): number {
  const keys = useRef({ index: -1, isPressed: false, release: null as Event | null }).current;
  const [, redraw] = useState({});

  useLayoutEffect(() => {
    function press(key: string): void {
      if (key === "Enter") {
        keys.isPressed = true;
      } else if (rowCount > 0) {
        const from = key === "ArrowUp" ? Math.max(keys.index, 0) - 1 : keys.index + 1;
        Object.assign(keys, { index: (from + rowCount) % rowCount, isPressed: false, release: null });
      }
      redraw({});
    }
    const listening = new AbortController();
    const onKeyDown = (event: KeyboardEvent) => {
      if (!event.isTrusted || /^(Shift|Control|Alt|Meta)$/.test(event.key)) return;
      event.preventDefault();
      if (/^(ArrowDown|ArrowUp|Enter)$/.test(event.key)) press(event.key);
      else onLeave();
    };
    const onKeyUp = (event: KeyboardEvent) => {
      if (event.key !== "Enter" || !event.isTrusted) return;
      keys.release = event;
      redraw({});
    };
    addEventListener("keydown", onKeyDown, listening);
    addEventListener("keyup", onKeyUp, listening);
    const stopHearing = onHostMessage((message) => message.kind === "key" && press(message.key));
    return () => {
      listening.abort();
      stopHearing();
    };
  }, [rowCount]);

  useLayoutEffect(() => {
    const { index, isPressed, release } = keys;
    if (!isPressed || !release) return;
    const isStale = guard.state === "obscured" || performance.now() - release.timeStamp > PATIENCE_MS;
    if (!isStale && index >= 0 && !guard.allows(release)) return;
    Object.assign(keys, { isPressed: false, release: null });
    if (index < 0) onLeave();
    else if (!isStale) onChoose(index);
  });

  return keys.index;
}
