import type { DetectOptions } from "../types.ts";
import { ancestorsOf, isInput, matches, STOP, walkInside, type Control } from "./tree.ts";

/** In CSS pixels. Anything thinner is there for scripts or screen readers. */
const MIN_SIZE = 4;
const MAX_FORM_NODES = 1500;
const MIN_OPACITY = 0.1;
const CLIPPED_AWAY = /^rect\((?:[01]px,? ?){4}\)|inset\((?:[5-9]\d|100)%|circle\(0(?:px|%)/;

export const isMasked = (input: Control, options?: DetectOptions): boolean =>
  input.type === "password" || (isInput(input) && !!options?.wasPassword?.(input));

export const isRendered = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true }) ||
  (!isInput(element) && getComputedStyle(element).display === "contents");

/** What an element's style does to its content. */
interface Look {
  style: CSSStyleDeclaration;
  opacity: number;
  hides: boolean;
  position: string;
  overflow: string;
}

/** Kept for one search, since a form's fields share their ancestors and reading styles is slow. */
export type Looks = Map<Element, Look>;

function lookOf(element: Element, looks: Looks): Look {
  let look = looks.get(element);
  if (!look) {
    const style = getComputedStyle(element);
    const hides =
      element.hasAttribute("inert") ||
      CLIPPED_AWAY.test(style.clip + style.clipPath) ||
      style.filter.includes("opacity(0)");
    look = {
      style,
      hides,
      opacity: Number(style.opacity),
      position: style.position,
      overflow: style.overflow,
    };
    looks.set(element, look);
  }
  return look;
}

function isPainted(input: HTMLElement, ancestors: Element[], looks: Looks): boolean {
  let { left, right, top, bottom } = input.getBoundingClientRect();
  const isTooSmall = () => right - left < MIN_SIZE || bottom - top < MIN_SIZE;

  let opacity = 1;
  let position = "";

  for (const element of [input, ...ancestors]) {
    const look = lookOf(element, looks);
    const { style, overflow } = look;
    opacity *= look.opacity;
    if (isTooSmall() || opacity < MIN_OPACITY || look.hides) return false;

    // A positioned box escapes the overflow of the ancestors that do not contain it.
    const contains = position !== "fixed" && (position !== "absolute" || look.position !== "static");
    if (!contains) continue;
    position = look.position;
    if (
      element !== input &&
      overflow !== "visible" &&
      !matches(element, "html,body") &&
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
export function isVisibleField(input: Control, options?: DetectOptions, looks: Looks = new Map()): boolean {
  if (!isRendered(input)) return false;
  const ancestors = ancestorsOf(input, options);
  if (!isPainted(input, ancestors, looks)) return false;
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
    isPainted(node, ancestorsOf(node, options), looks);
  return (
    !!form &&
    isMasked(input, options) &&
    !walkInside(form, { limit: MAX_FORM_NODES }, (node) => (isRival(node) ? STOP : undefined), options)
  );
}
