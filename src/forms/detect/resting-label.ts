import type { DetectOptions } from "../types.ts";
import {
  hostOf,
  isElement,
  labelElementsOf,
  matches,
  parentOf,
  SKIP,
  walkInside,
  type Control,
} from "./tree.ts";

const MAX_NODES = 80;

const overlap = (a: DOMRect, b: DOMRect, slack: number) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom + slack && b.top < a.bottom + slack;

/** A required field's label gains a star on screen. */
const bare = (text?: string | null) => text?.replace(/[\s*]/g, "") ?? "";

/**
 * The elements whose text is a field's own label and lies over the field. `around` are the ancestors to look in,
 * nearest first. One that holds another field is too wide, since the text may be that field's. `slack` is how
 * far above or below the field the text may be, in CSS pixels.
 */
export function labelsOver(
  field: Control,
  around: Element[],
  slack: number,
  options?: DetectOptions,
): Element[] {
  const names = [
    field.getAttribute("aria-label"),
    hostOf(field)?.getAttribute("label"),
    ...labelElementsOf(field).map((label) => label.textContent),
  ].map(bare);
  const box = field.getBoundingClientRect();
  for (const ancestor of around) {
    const labels: Element[] = [];
    let hasRival = false;
    const visit = (node: Node) => {
      if (isElement(node)) {
        hasRival ||= node !== field && matches(node, "input,select,textarea") && node.checkVisibility();
        return node === field ? SKIP : undefined;
      }
      const text = node.nodeType === Node.TEXT_NODE ? bare(node.nodeValue) : "";
      if (!text || !names.some((name) => name.startsWith(text))) return undefined;
      const range = new Range();
      range.selectNode(node);
      const label = node.parentElement ?? parentOf(node, options);
      if (label && overlap(range.getBoundingClientRect(), box, slack)) labels.push(label);
      return undefined;
    };
    const isCutShort = walkInside(ancestor, { limit: MAX_NODES }, visit, options);
    if (hasRival || isCutShort) return [];
    if (labels.length > 0) return labels;
  }
  return [];
}
