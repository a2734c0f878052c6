import { isTypable } from "../../src/forms/detect/field.ts";
import { deepActiveElement } from "../../src/forms/detect/tree.ts";
import type { DetectOptions } from "../../src/forms/types.ts";
import { capabilities } from "../platform/capabilities.ts";

const passwordFields = new WeakSet<HTMLInputElement>();

/** Asking the browser for a closed root is slow, and only these elements can have one. */
const SHADOW_HOST = /-|^(div|span|section|main|article|aside|header|footer|nav|body|p|blockquote|h\d)$/;

export const detectOptions = {
  shadowRootOf(element: Element): ShadowRoot | null {
    if (!(element instanceof HTMLElement) || !SHADOW_HOST.test(element.localName)) return null;
    return capabilities.hasDomApi
      ? chrome.dom.openOrClosedShadowRoot(element)
      : (element as HTMLElement & { openOrClosedShadowRoot: ShadowRoot | null }).openOrClosedShadowRoot;
  },
  wasPassword: (field) => passwordFields.has(field),
} satisfies DetectOptions;

/** Remembers a password field, so that it is still one after a show-password toggle. */
export function noteMasking(field: HTMLInputElement): void {
  if (field.type === "password") passwordFields.add(field);
}

export const focusedElement = (): Element | null => deepActiveElement(document, detectOptions);

export function focusedField(): HTMLInputElement | null {
  const element = focusedElement();
  return element && isTypable(element) ? element : null;
}

/** What the user typed, or had filled, in each field. The page may since have hashed or cleared it. */
export const entered = new WeakMap<HTMLInputElement, string>();
