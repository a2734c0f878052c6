import type { DetectOptions } from "../types.ts";
import {
  ancestorsOf,
  hostOf,
  isElement,
  labelElementsOf,
  SKIP,
  STOP,
  walkInside,
  walkOutwards,
  matches,
  type Control,
} from "./tree.ts";
import { isRendered } from "./visibility.ts";

export const attributesOf = (element: Element, names: string): string =>
  names
    .split(" ")
    .map((name) => element.getAttribute(name)?.slice(0, 200))
    .join(" ");

const hasLetters = (text?: string | null): text is string => /\p{L}/u.test(text ?? "");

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
  const text = textOf(button, options) || attributesOf(button, "value alt aria-label").trim();
  return text || attributesOf(button, "title");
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

/** Each text that tells the user what to put in a field, the most direct first. */
export function labelsOf(field: Control, options?: DetectOptions): string[] {
  const own = [
    ...labelElementsOf(field).map((element) => textOf(element, options)),
    field.getAttribute("aria-label"),
    // A component keeps on its host the attributes that a page would put on the input.
    hostOf(field)?.getAttribute("label"),
    field.getAttribute("placeholder"),
  ].filter(hasLetters);
  const told = own.length > 0 ? own : [textBeside(field, field.type !== "checkbox", options)];
  return [...told, field.title].filter(hasLetters).map((text) => text.slice(0, 100));
}

export const labelOf = (field: Control, options?: DetectOptions): string =>
  labelsOf(field, options).join(" ");
