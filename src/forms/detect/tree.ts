import type { DetectOptions } from "../types.ts";

/** Bounds every climb, since a field named `parentNode` makes its form look like its own descendant. */
const MAX_DEPTH = 200;

const UNREAD = new Set(["script", "style", "svg", "noscript", "option"]);

export const isElement = (node: Node): node is Element => node.nodeType === 1;
export const isInput = (node: Node): node is HTMLInputElement => (node as Element).localName === "input";

/** Called through the prototype, since a field named `matches` hides its form's method. */
export const matches = (element: Element, selector: string): boolean =>
  Element.prototype.matches.call(element, selector);

export type Control = HTMLInputElement | HTMLSelectElement;

/** The component whose shadow root holds an element. */
export const hostOf = (element: Element): Element | undefined =>
  (element.getRootNode() as Partial<ShadowRoot>).host;

/** The elements that the markup names as a field's label. */
export function labelElementsOf(field: Control): Element[] {
  const root = field.getRootNode() as Document | ShadowRoot;
  const named = field.getAttribute("aria-labelledby")?.split(" ", 3) ?? [];
  return [field.labels?.[0], ...named.map((id) => root.getElementById?.(id))].filter((label) => !!label);
}

function shadowOf(element: Element, options?: DetectOptions): ShadowRoot | null {
  return element.shadowRoot ?? options?.shadowRootOf?.(element) ?? null;
}

/** The parent as rendered: a slotted node's slot, or the host at the top of a shadow root. */
export function parentOf(node: Node, options?: DetectOptions): Element | null {
  const parent = node.parentNode;
  if (!parent) return null;
  if (!isElement(parent)) return parent.nodeType === 11 ? ((parent as ShadowRoot).host ?? null) : null;
  // `assignedSlot` is null under a closed root, so the slot is looked up by name.
  for (const slot of shadowOf(parent, options)?.querySelectorAll("slot") ?? []) {
    if (slot.name === ((node as Partial<Element>).slot ?? "")) return slot;
  }
  return parent;
}

/** The rendered ancestors, nearest first. */
export function ancestorsOf(node: Node, options?: DetectOptions): Element[] {
  const ancestors: Element[] = [];
  for (let at = parentOf(node, options); at && ancestors.length < MAX_DEPTH; at = parentOf(at, options)) {
    ancestors.push(at);
  }
  return ancestors;
}

/** The closest element that holds all these. */
export function commonAncestorOf(first: Element, others: Element[], options?: DetectOptions): Element {
  const paths = others.map((other) => ancestorsOf(other, options));
  return (
    ancestorsOf(first, options).find((element) => paths.every((path) => path.includes(element))) ?? first
  );
}

/** A visitor returns `STOP` to end the walk and `SKIP` to pass over an element's content. */
export const STOP = 1;
export const SKIP = 2;
export type Visitor = (node: Node) => typeof STOP | typeof SKIP | undefined;

export interface Walk {
  /** The most nodes to visit. */
  limit: number;
  backwards?: boolean;
  /** Starts beside this child and not at the edge. */
  from?: Node;
}

/** An element's rendered children, in the walk's direction. */
function* childrenOf(element: Element, { from, backwards }: Walk, options?: DetectOptions): Generator<Node> {
  const slotted = element.localName === "slot" ? (element as HTMLSlotElement).assignedNodes() : [];
  if (slotted.length > 0) {
    if (backwards) slotted.reverse();
    yield* slotted.slice(slotted.indexOf(from as Node) + 1);
    return;
  }
  const parent = shadowOf(element, options) ?? element;
  const after = (node: Node) => (backwards ? node.previousSibling : node.nextSibling);
  const edge = backwards ? parent.lastChild : parent.firstChild;
  for (let child = from ? after(from) : edge; child; child = after(child)) yield child;
}

/** Visits an element's rendered content in order, using up `walk.limit`. Returns true if it was cut short. */
export function walkInside(element: Element, walk: Walk, visit: Visitor, options?: DetectOptions): boolean {
  const children = childrenOf(element, walk, options);
  walk.from = undefined;
  for (const child of children) {
    if (walk.limit <= 0) return true;
    walk.limit -= 1;
    const opens = isElement(child);
    const answer = opens && UNREAD.has((child as Element).localName) ? SKIP : visit(child);
    if (answer === STOP) return true;
    if (!answer && opens && walkInside(child as Element, walk, visit, options)) return true;
  }
  return false;
}

/** Visits what comes after (or before) a node, climbing through the given ancestors of it. */
export function walkOutwards(
  start: Node,
  ancestors: Element[],
  walk: Walk,
  visit: Visitor,
  options?: DetectOptions,
): void {
  ancestors.some((ancestor, depth) => {
    walk.from = ancestors[depth - 1] ?? start;
    return walkInside(ancestor, walk, visit, options);
  });
}

/** Every input under a root, through shadow roots. */
export function collectInputs(
  root: Document | Element | ShadowRoot,
  options?: DetectOptions,
): HTMLInputElement[] {
  const inputs: HTMLInputElement[] = [];
  const enter = (element: Element) => {
    const shadow = shadowOf(element, options);
    if (shadow) search(shadow);
  };
  const search = (scope: Node) => {
    const walker = document.createTreeWalker(scope, NodeFilter.SHOW_ELEMENT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      if (isInput(node)) inputs.push(node);
      else enter(node as Element);
    }
  };
  if (isElement(root)) enter(root);
  search(root);
  return inputs;
}

/** The focused element, however deep in shadow roots it is. */
export function deepActiveElement(root: DocumentOrShadowRoot, options?: DetectOptions): Element | null {
  const active = root.activeElement;
  const shadow = active && shadowOf(active, options);
  return (shadow && deepActiveElement(shadow, options)) ?? active;
}
