import type { DetectOptions } from "../types.ts";
import { ancestorsOf, isElement, SKIP, STOP, walkInside, walkOutwards, matches } from "./tree.ts";
import { isRendered } from "./visibility.ts";

export const attributesOf = (element: Element, names: string): string =>
  names
    .split(" ")
    .map((name) => element.getAttribute(name)?.slice(0, 200))
    .join(" ");

export const ownText = (node: Node): string => (node.nodeType === 3 ? (node as Text).data.trim() : "");

/** The start of an element's rendered text, slots and image captions included. */
export function textOf(element: Element, options?: DetectOptions): string {
  let text = "";
  walkInside(
    element,
    { limit: 40 },
    (node) => {
      text += ` ${isElement(node) ? (node.getAttribute("alt") ?? "") : ownText(node)}`;
      return undefined;
    },
    options,
  );
  return text.trim();
}

/** What a button or link says to the user. */
export function captionOf(button: Element, options?: DetectOptions): string {
  return textOf(button, options) || attributesOf(button, "value alt aria-label title").trim();
}

/** The text next to a field, up to the neighbouring control. */
export function textBeside(input: Element, backwards: boolean, options?: DetectOptions): string {
  let text = "";
  walkOutwards(
    input,
    ancestorsOf(input, options).slice(0, 4),
    { limit: 30, backwards },
    (node) => {
      if (!isElement(node)) {
        text = ownText(node);
        return /\p{L}/u.test(text) ? STOP : undefined;
      }
      if (matches(node, "a,button") || !isRendered(node)) return SKIP;
      return matches(node, "input,select,textarea,h1,h2,h3") ? STOP : undefined;
    },
    options,
  );
  return text;
}

/** What the user is told to put in a field. */
export function labelOf(input: HTMLInputElement, options?: DetectOptions): string {
  const root = input.getRootNode() as Document | ShadowRoot;
  const named = input.getAttribute("aria-labelledby")?.split(" ", 3) ?? [];
  const label = [input.labels?.[0], ...named.map((id) => root.getElementById?.(id))]
    .map((element) => element && textOf(element, options).slice(0, 100))
    .join(" ");
  const own = `${label} ${attributesOf(input, "placeholder aria-label")}`;
  const beside = /\p{L}/u.test(own)
    ? ""
    : textBeside(input, input.type !== "checkbox", options).slice(0, 100);
  return `${own} ${beside} ${input.title}`;
}
