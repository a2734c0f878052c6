import type { DetectOptions } from "../types.ts";
import { labelsOver } from "./resting-label.ts";
import { ancestorsOf, isInput, matches, STOP, walkInside, type Control } from "./tree.ts";

/** In CSS pixels. Anything thinner is there for scripts or screen readers. */
const MIN_SIZE = 4;
const MAX_FORM_NODES = 1500;
const MIN_OPACITY = 0.1;
/** How many levels above an input its resting label may branch off. */
const LABEL_REACH = 6;
/** How far a label floats from its input, in CSS pixels. */
const LABEL_FLIGHT = 24;
const CLEAR_INK = /^rgba\(.*, 0(\.0\d*)?\)$/;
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

/** `clear` holds the elements whose transparency does not count. */
function isPainted(input: Element, ancestors: Element[], looks: Looks, clear: Element[] = []): boolean {
  let { left, right, top, bottom } = input.getBoundingClientRect();
  const isTooSmall = () => right - left < MIN_SIZE || bottom - top < MIN_SIZE;

  let opacity = 1;
  let position = "";

  for (const element of [input, ...ancestors]) {
    const look = lookOf(element, looks);
    const { style, overflow } = look;
    if (!clear.includes(element)) opacity *= look.opacity;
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

/**
 * Material Design keeps an empty input transparent, with its label lying where the text will go. A person sees a
 * field there and can click into it. A honeypot hides its label too, or has none over it.
 */
export function labelsInPlaceOf(
  input: Control,
  options?: DetectOptions,
  looks: Looks = new Map(),
): Element[] {
  const ancestors = ancestorsOf(input, options);
  const path = [input, ...ancestors.slice(0, LABEL_REACH)];
  const veil = path.findLastIndex((element) => lookOf(element, looks).opacity < MIN_OPACITY);
  if (veil < 0 || input.tabIndex < 0 || lookOf(input, looks).style.pointerEvents === "none") return [];
  if (!isPainted(input, ancestors, looks, path.slice(0, veil + 1))) return [];
  const isShown = (label: Element) =>
    isRendered(label) &&
    !CLEAR_INK.test(lookOf(label, looks).style.color) &&
    isPainted(label, ancestorsOf(label, options), looks);
  // As the focus comes and goes, the label floats up or down while the input fades.
  const slack = path[veil]?.getAnimations().length ? LABEL_FLIGHT : 0;
  return labelsOver(input, path.slice(veil + 1), slack, options).filter(isShown);
}

/** A quick judgement by styles, for finding forms. `sight/sight.ts` asks what the browser really draws. */
export function canBeSeen(input: Control, options?: DetectOptions, looks: Looks = new Map()): boolean {
  if (!isRendered(input)) return false;
  return (
    isPainted(input, ancestorsOf(input, options), looks) || labelsInPlaceOf(input, options, looks).length > 0
  );
}

/** Whether the field can be seen, and is not marked as a trap for robots. */
export function isVisibleField(input: Control, options?: DetectOptions, looks: Looks = new Map()): boolean {
  if (!canBeSeen(input, options, looks)) return false;
  if (input.tabIndex >= 0) return true;
  const ancestors = ancestorsOf(input, options);
  if (![input, ...ancestors].some((element) => matches(element, "[aria-hidden=true]"))) return true;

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
