import { deepActiveElement } from "../../../src/forms/detect/tree.ts";
import { isTypable } from "../../../src/forms/typable.ts";

/** Asking the browser for a closed root is slow, and only these elements can have one. */
const SHADOW_HOST = /-|^(div|span|section|main|article|aside|header|footer|nav|body|p|blockquote|h\d)$/;

type ShadowHost = HTMLElement & { openOrClosedShadowRoot?: ShadowRoot | null };

/** An element's shadow root, open or closed. */
export function shadowRootOf(element: Element): ShadowRoot | null {
  if (!(element instanceof HTMLElement) || !SHADOW_HOST.test(element.localName)) return null;
  const host: ShadowHost = element;
  return host.shadowRoot ?? host.openOrClosedShadowRoot ?? chrome.dom?.openOrClosedShadowRoot(host) ?? null;
}

export const focusedElement = (): Element | null => deepActiveElement(document, { shadowRootOf });

export function focusedField(): HTMLInputElement | null {
  const element = focusedElement();
  return element && isTypable(element) ? element : null;
}
