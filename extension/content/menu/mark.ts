import { isVisibleField } from "../../../src/forms/detect/visibility.ts";
import { listenUntil, watch } from "../events.ts";
import { detectOptions } from "../forms/fields.ts";
import { focusedField } from "../listener/focus.ts";
import { pageListener } from "../listener/index.ts";
import { overlayParent } from "../overlay/cover.ts";
import { hideBackdrop } from "../overlay/frame.ts";
import { ownHosts } from "../overlay/own-hosts.ts";

/** In CSS pixels. */
const SIZE = 16;
const GAP = 6;
const LEAST_FIELD_WIDTH = 100;
/** Browsers draw buttons of their own at the end of these fields, as Edge does in a password field. */
const BROWSERS_BUTTON = /^(search|number)$/;
const BROWSERS_BUTTON_WIDTH = 24;

/** Clicks go through it to the field, and a click on the field opens its menu. So it can take no click from the page. */
const MARK_STYLE = `all:initial;display:grid;position:fixed;pointer-events:none;width:${SIZE}px;height:${SIZE}px;border-radius:4px;background:#0f766e;forced-color-adjust:none`;
const KEY =
  "M16 5a6.5 6.5 0 0 0-2 12.68V27h7v-3h-3v-2h3v-3h-3v-1.32A6.5 6.5 0 0 0 16 5Zm0 3.8a2.5 2.5 0 1 1 0 5 2.5 2.5 0 0 1 0-5Z";

/** The fields that are known to have a menu. */
const withMenu = new WeakSet<HTMLInputElement>();
let shown: { field: HTMLInputElement; stop: AbortController } | undefined;

function svgElement(name: string, attributes: Record<string, string>, ...children: Element[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  element.append(...children);
  return element;
}

function drawMark(): HTMLElement {
  const key = svgElement("path", { d: KEY, fill: "#fff", "fill-rule": "evenodd" });
  const mark = Object.assign(document.createElement("div"), { popover: "manual", ariaHidden: "true" });
  mark.style.cssText = MARK_STYLE;
  mark.append(svgElement("svg", { viewBox: "0 0 32 32" }, key));
  return mark;
}

const hasRevealButton = () => CSS.supports("selector(::-ms-reveal)");

/** The place nearest the field's end where nothing of the page lies on the field. */
function freePlaceIn(field: HTMLInputElement): { x: number; y: number } | undefined {
  const { left, right, top, width, height } = field.getBoundingClientRect();
  if (width < LEAST_FIELD_WIDTH || height < SIZE) return undefined;
  const root = field.getRootNode() as Document | ShadowRoot;
  const { direction, paddingInlineEnd } = getComputedStyle(field);
  const hasOwnButton = BROWSERS_BUTTON.test(field.type) || (field.type === "password" && hasRevealButton());
  const y = top + (height - SIZE) / 2;
  const isFree = (x: number) =>
    [-2, SIZE / 2, SIZE + 2].every((across) =>
      [2, SIZE / 2, SIZE - 2].every((down) => root.elementFromPoint(x + across, y + down) === field),
    );
  // Padding is how a page keeps room for an icon that no pointer finds.
  const first = Math.max(GAP, parseFloat(paddingInlineEnd) || 0) + (hasOwnButton ? BROWSERS_BUTTON_WIDTH : 0);
  for (let inset = first; inset + SIZE <= width * 0.6; inset += GAP) {
    const x = direction === "rtl" ? left + inset : right - inset - SIZE;
    if (isFree(x)) return { x, y };
  }
  return undefined;
}

function show(field: HTMLInputElement): void {
  if (shown?.field === field) return;
  shown?.stop.abort();
  const stop = new AbortController();
  shown = { field, stop };
  const host = document.createElement("span");
  const mark = drawMark();
  host.style.cssText = "all:initial!important;display:contents!important";
  const root = host.attachShadow({ mode: "closed" });
  root.append(mark);
  hideBackdrop(root);
  ownHosts.add(host);
  const parent = overlayParent();
  if (document.body?.parentNode === parent) document.body.after(host);
  else parent.append(host);
  mark.showPopover();
  stop.signal.addEventListener("abort", () => {
    host.remove();
    shown = undefined;
  });

  function follow(): void {
    if (focusedField() !== field || !host.isConnected || !pageListener.isConnected()) return stop.abort();
    const place = freePlaceIn(field);
    const zoom = 1 / (parent.currentCSSZoom || 1);
    const visibility = place && isVisibleField(field, detectOptions) ? "visible" : "hidden";
    Object.assign(mark.style, { visibility, zoom, left: `${place?.x ?? 0}px`, top: `${place?.y ?? 0}px` });
  }
  watch(stop.signal, follow);
  listenUntil(stop.signal, "scroll", follow);
  follow();
}

/** Marks a field that has a menu, now and whenever it has the focus again. */
export function markField(field: HTMLInputElement): void {
  withMenu.add(field);
  markFocus();
}

export function markFocus(): void {
  const field = focusedField();
  if (field && withMenu.has(field)) show(field);
  else shown?.stop.abort();
}
