import { ancestorsOf, matches } from "../detect/tree.ts";
import type { DetectOptions } from "../types.ts";

/** The window takes its overflow from the root, or else from the body, and scrolls unless that forbids it. */
function windowOverflow(axis: "overflowX" | "overflowY"): string {
  const set = [document.documentElement, document.body].map((one) => one && getComputedStyle(one)[axis]);
  return set.find((overflow) => overflow && overflow !== "visible") ?? "auto";
}

/**
 * Scrolls a place to the middle of each box around an element, as far as a person could, for the length of `look`.
 * Unlike `scrollIntoView`, it moves neither a box that hides its overflow nor the page around a frame.
 */
export function whileScrolledTo<T>(
  element: Element,
  place: () => DOMRect,
  options: DetectOptions,
  look: () => T,
): T {
  const undo: (() => void)[] = [];
  const centre = (scroller: Element, view: DOMRect, overflows: string[]) => {
    const [scrollsX, scrollsY] = overflows.map((overflow) => overflow === "auto" || overflow === "scroll");
    if (!scrollsX && !scrollsY) return;
    const { scrollLeft, scrollTop } = scroller;
    const { x, y, width, height } = place();
    scroller.scrollBy({
      left: scrollsX ? x + width / 2 - (view.x + view.width / 2) : 0,
      top: scrollsY ? y + height / 2 - (view.y + view.height / 2) : 0,
      behavior: "instant",
    });
    undo.push(() => scroller.scrollTo({ left: scrollLeft, top: scrollTop, behavior: "instant" }));
  };
  try {
    const page = document.scrollingElement ?? document.documentElement;
    for (const box of ancestorsOf(element, options).filter((one) => one !== page && !matches(one, "html"))) {
      const { overflowX, overflowY } = getComputedStyle(box);
      centre(box, box.getBoundingClientRect(), [overflowX, overflowY]);
    }
    const overflows = [windowOverflow("overflowX"), windowOverflow("overflowY")];
    centre(page, new DOMRect(0, 0, innerWidth, innerHeight), overflows);
    return look();
  } finally {
    for (const step of undo) step();
  }
}
