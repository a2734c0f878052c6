import type { DetectOptions } from "../types.ts";
import { ancestorsOf, isInput, matches, STOP, walkInside } from "./tree.ts";

/** In CSS pixels. Anything thinner is there for scripts or screen readers. */
const MIN_SIZE = 4;
const MAX_FORM_NODES = 1500;
const MIN_OPACITY = 0.1;
const CLIPPED_AWAY = /^rect\((?:[01]px,? ?){4}\)|inset\((?:[5-9]\d|100)%|circle\(0(?:px|%)/;

export const isMasked = (input: HTMLInputElement, options?: DetectOptions): boolean =>
  input.type === "password" || !!options?.wasPassword?.(input);

export const isRendered = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true }) ||
  (!isInput(element) && getComputedStyle(element).display === "contents");

function isPainted(input: HTMLElement, ancestors: Element[]): boolean {
  let { left, right, top, bottom } = input.getBoundingClientRect();
  const isTooSmall = () => right - left < MIN_SIZE || bottom - top < MIN_SIZE;

  let opacity = 1;
  let position = "";

  for (const element of [input, ...ancestors]) {
    const style = getComputedStyle(element);
    opacity *= Number(style.opacity);
    if (isTooSmall() || opacity < MIN_OPACITY || element.hasAttribute("inert")) return false;
    if (CLIPPED_AWAY.test(style.clip + style.clipPath) || style.filter.includes("opacity(0)")) return false;

    // A positioned box escapes the overflow of the ancestors that do not contain it.
    const contains = position !== "fixed" && (position !== "absolute" || style.position !== "static");
    if (!contains) continue;
    position = style.position;
    const overflow = style.overflow;
    const isPage = matches(element, "html,body");
    if (
      element !== input &&
      overflow !== "visible" &&
      !isPage &&
      !/^(inline|contents)$/.test(style.display)
    ) {
      const box = element.getBoundingClientRect();
      if (/auto|scroll/.test(overflow)) {
        // Scrolling can bring the field anywhere in this box.
        const isReachable =
          bottom + element.scrollTop > box.top &&
          (right + element.scrollLeft > box.left || style.direction === "rtl");
        if (!isReachable) return false;
        ({ left, right, top, bottom } = box);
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

/** Whether a person could see the field, after scrolling to it if need be. */
export function isVisibleField(input: HTMLInputElement, options?: DetectOptions): boolean {
  if (!isRendered(input)) return false;
  const ancestors = ancestorsOf(input, options);
  if (!isPainted(input, ancestors)) return false;
  const isDecoy =
    input.tabIndex < 0 && [input, ...ancestors].some((element) => matches(element, "[aria-hidden=true]"));
  if (!isDecoy) return true;

  // Kept from the keyboard and from screen readers: a trap, unless it is its form's only password.
  const form = ancestors.find((element) => matches(element, "form,body"));
  const isRival = (node: Node) =>
    node !== input &&
    isInput(node) &&
    isMasked(node, options) &&
    isRendered(node) &&
    isPainted(node, ancestorsOf(node, options));
  return (
    !!form &&
    isMasked(input, options) &&
    !walkInside(form, { limit: MAX_FORM_NODES }, (node) => (isRival(node) ? STOP : undefined), options)
  );
}
