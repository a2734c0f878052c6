import { useLayoutEffect, useState } from "preact/hooks";
import type { Guard } from "../../features/overlay/guard.ts";
import { onHostMessage } from "../../features/overlay/host.ts";
import { KeyChoice } from "./key-choice.ts";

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
  const [choice] = useState(() => new KeyChoice());
  const [, redraw] = useState({});

  useLayoutEffect(() => {
    function press(key: string): void {
      choice.press(key, rowCount);
      redraw({});
    }
    const listening = new AbortController();
    const onKeyDown = (event: KeyboardEvent) => {
      if (!event.isTrusted || /^(Shift|Control|Alt|Meta)$/.test(event.key)) return;
      event.preventDefault();
      // A key pressed here comes before its own release, so any other is left over.
      choice.forgetEnter();
      if (/^(ArrowDown|ArrowUp|Enter)$/.test(event.key)) press(event.key);
      else onLeave();
    };
    const onKeyUp = (event: KeyboardEvent) => {
      if (event.key !== "Enter" || !event.isTrusted) return;
      choice.release(event);
      redraw({});
    };
    addEventListener("keydown", onKeyDown, listening);
    addEventListener("keyup", onKeyUp, listening);
    const stopHearing = onHostMessage((message) => {
      if (message.kind === "key") press(message.key);
      if (message.kind !== "filter") return;
      choice.index = -1;
      redraw({});
    });
    return () => {
      listening.abort();
      stopHearing();
    };
  }, [rowCount]);

  useLayoutEffect(() => {
    const outcome = choice.take(guard, performance.now());
    if (outcome === "choose") onChoose(choice.index);
    else if (outcome === "leave") onLeave();
  });

  return choice.index;
}
