import type { DetectOptions } from "../types.ts";
import { ancestorsOf } from "./tree.ts";

/** In CSS pixels. Anything thinner is there for scripts or screen readers. */
const MIN_SIZE = 4;
const MIN_OPACITY = 0.1;
const CLIPPED_AWAY = /^rect\((?:[01]px,? ?){4}\)|inset\((?:[5-9]\d|100)%|circle\(0(?:px|%)/;

export const isRendered = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true }) || getComputedStyle(element).display === "contents";

/** Whether a person could see the field, after scrolling to it if need be. */
export function isVisibleField(input: HTMLElement, options?: DetectOptions): boolean {
  if (!isRendered(input)) return false;
  let { left, right, top, bottom } = input.getBoundingClientRect();
  const isTooSmall = () => right - left < MIN_SIZE || bottom - top < MIN_SIZE;
  const page = input.ownerDocument;
  let opacity = 1;
  let position = "";

  for (const element of [input, ...ancestorsOf(input, options)]) {
    const style = getComputedStyle(element);
    opacity *= Number(style.opacity);
    if (isTooSmall() || opacity < MIN_OPACITY || element.hasAttribute("inert")) return false;
    if (CLIPPED_AWAY.test(style.clip + style.clipPath) || style.filter.includes("opacity(0)")) return false;
    if (input.tabIndex < 0 && element.getAttribute("aria-hidden") === "true") return false;

    // A positioned box escapes the overflow of the ancestors that do not contain it.
    const contains = position !== "fixed" && (position !== "absolute" || style.position !== "static");
    if (!contains) continue;
    position = style.position;
    const overflow = style.overflow;
    const isPage = element === page.body || element === page.documentElement;
    if (
      element !== input &&
      overflow !== "visible" &&
      !isPage &&
      !/^(inline|contents)$/.test(style.display)
    ) {
      const box = element.getBoundingClientRect();
      if (/auto|scroll/.test(overflow)) {
        // Scrolling can bring the field anywhere in this box.
        if (right + element.scrollLeft > box.left || style.direction === "rtl") ({ left, right } = box);
        if (bottom + element.scrollTop > box.top) ({ top, bottom } = box);
      } else {
        if (style.overflowX !== "visible")
          [left, right] = [Math.max(left, box.left), Math.min(right, box.right)];
        if (style.overflowY !== "visible")
          [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
      }
    }
  }
  if (isTooSmall()) return false;
  if (position === "fixed") return right > 0 && bottom > 0 && left < innerWidth && top < innerHeight;
  // Far to the side counts as hidden even where the page would scroll there.
  return bottom + scrollY > 0 && right + Math.max(scrollX, 0) > 0 && left + scrollX < innerWidth + 3000;
}
