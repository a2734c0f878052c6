import { ancestorsOf, matches } from "../../../src/forms/detect/tree.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { detectOptions } from "../forms/fields.ts";
import { focusedElement } from "../listener/focus.ts";
import { ownHosts } from "./own-hosts.ts";

const FADING_FILTER = /opacity|blur|url|(brightness|contrast)\((?!0\.[7-9]|1[.)])/;
/** Searching the page for covers takes at most one part in this many of the time. */
const REST_FACTOR = 10;

/** Where an overlay can be used: outside a modal dialog, everything is inert. */
export function overlayParent(): Element {
  const focused = focusedElement();
  const around = focused ? [focused, ...ancestorsOf(focused, detectOptions)] : [];
  const modal = around.find((element) => matches(element, ":modal"));
  return modal ?? document.querySelector("dialog:modal") ?? document.documentElement;
}

/** Only effects on the root, and view transitions, reach the top layer. */
function isRootDisguised(): boolean {
  const root = document.documentElement;
  const { opacity, filter, maskImage, clipPath } = getComputedStyle(root);
  return (
    Number(opacity) < 1 ||
    FADING_FILTER.test(filter) ||
    maskImage !== "none" ||
    clipPath !== "none" ||
    root.matches(":is(:active-view-transition)")
  );
}

function topLayer(root: ParentNode): Element[] {
  const found = [...root.querySelectorAll(":popover-open,:modal")];
  for (const element of root.querySelectorAll("*")) {
    const shadow = !ownHosts.has(element) && detectOptions.shadowRootOf(element);
    if (shadow) found.push(...topLayer(shadow));
  }
  return found;
}

/** Call as an overlay is raised. The function tells whether the page may have drawn over it since. */
export function coverCheck(signal: AbortSignal): () => boolean {
  // Such a browser tells the overlay itself when something is drawn over it.
  if (capabilities.provesVisibility) return isRootDisguised;
  const beneath = new Set(topLayer(document));
  for (const element of beneath) {
    element.addEventListener("beforetoggle", () => beneath.delete(element), { signal });
  }
  let hasCover = false;
  let nextSearch = 0;
  return () => {
    const start = performance.now();
    if (start >= nextSearch) {
      hasCover = topLayer(document).some((element) => !beneath.has(element));
      nextSearch = start + (performance.now() - start) * REST_FACTOR;
    }
    return hasCover || isRootDisguised();
  };
}
