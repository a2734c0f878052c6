import { ancestorsOf, hostOf, matches } from "../detect/tree.ts";
import type { DetectOptions } from "../types.ts";

export interface Point {
  x: number;
  y: number;
}

type Root = Document | ShadowRoot;

/** The ids only add weight, to outdo the page's own important rules. */
const ANY = `:not(${"#_".repeat(20)})`;
const HITTABLE = `${ANY},${ANY}::before,${ANY}::after{pointer-events:auto!important;interactivity:auto!important}`;

const shadowOf = (element: Element, options: DetectOptions) =>
  options.isOwnOverlay?.(element) ? null : (element.shadowRoot ?? options.shadowRootOf?.(element) ?? null);

/** Every element of the page, through shadow roots, without what Keystile itself has drawn. */
export function allElements(options: DetectOptions, root: Root = document): Element[] {
  return [...root.querySelectorAll("*")].flatMap((element) => {
    const shadow = shadowOf(element, options);
    return shadow ? [element, ...allElements(options, shadow)] : element;
  });
}

/**
 * The browser's hit test knows what lies on top, but passes over whatever ignores the pointer. For the length of `look`,
 * nothing does. All is put back before the page is next drawn.
 */
export function withAllHittable<T>(elements: Element[], look: () => T): T {
  const undo: (() => void)[] = [];
  try {
    for (const root of new Set(elements.map((element) => element.getRootNode()))) {
      const sheet = Object.assign(document.createElement("style"), { textContent: HITTABLE });
      (root === document ? (document.head ?? document.documentElement) : root).appendChild(sheet);
      undo.push(() => sheet.remove());
    }
    for (const element of elements.filter((one) => matches(one, "[inert]"))) {
      element.removeAttribute("inert");
      undo.push(() => element.setAttribute("inert", ""));
    }
    const stubborn = elements.filter((one) => getComputedStyle(one).pointerEvents === "none");
    for (const { style } of stubborn as HTMLElement[]) {
      const { cssText } = style;
      style.setProperty("pointer-events", "auto", "important");
      undo.push(() => Object.assign(style, { cssText }));
    }
    return look();
  } finally {
    for (const step of undo) step();
  }
}

function withHosts(element: Element): Element[] {
  const host = hostOf(element);
  return host ? [element, ...withHosts(host)] : [element];
}

/** What is drawn in front of an element at a point, and behind it. Nothing, if the element is not drawn there. */
export function layersAt(
  element: Element,
  { x, y }: Point,
  options: DetectOptions,
): { inFront: Element[]; behind: Element[] } | undefined {
  const selves = withHosts(element);
  const inFront: Element[] = [];
  const behind: Element[] = [];

  // Each shadow root is asked for itself, since from outside its elements all pass for their host.
  const addInFront = (root: Root, hits: Element[]) => {
    for (const hit of hits.filter((one) => one.getRootNode() === root && !options.isOwnOverlay?.(one))) {
      inFront.push(hit);
      const shadow = shadowOf(hit, options);
      if (!shadow) continue;
      const inner = shadow.elementsFromPoint(x, y);
      const place = inner.findIndex((one) => selves.includes(one));
      // Firefox leaves a slotted field out, and then only the first is known to be in front of it.
      const isSlotted = ancestorsOf(element, options).includes(hit);
      const known = isSlotted ? 1 : inner.length;
      addInFront(shadow, inner.slice(0, place >= 0 ? place : known));
    }
  };

  for (const self of selves) {
    const root = self.getRootNode() as Root;
    const hits = root.elementsFromPoint(x, y);
    const place = hits.indexOf(self);
    if (place < 0) return undefined;
    addInFront(root, hits.slice(0, place));
    behind.push(...hits.slice(place + 1));
  }
  return { inFront, behind };
}
