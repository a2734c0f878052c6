import type { Box } from "../../messages/page.ts";
import type { HostMessage, OverlayMessage } from "../../messages/overlay.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { coverCheck, overlayParent } from "./cover.ts";
import { ownHosts } from "./own-hosts.ts";
import { listenUntil, watch } from "../events.ts";
import { pageListener } from "../listener/index.ts";

/** Important inline styles beat every rule of the page's. */
const HOST_STYLE = "all:initial!important;display:contents!important";
const FRAME_STYLE =
  "all:initial;position:fixed;visibility:hidden;height:1px;color-scheme:light dark;" +
  "border-radius:12px;box-shadow:0 6px 24px #0003";
/** In CSS pixels: less than this is rounding, not movement. */
const SLACK = 2;

const isNear = (a: Box, b: Box) =>
  (["x", "y", "width", "height"] as const).every((side) => Math.abs(a[side] - b[side]) < SLACK);

/** Chromium's address for the page changes every session, but the origin that loads there does not. */
const extensionOrigin = (url: URL) =>
  `${url.protocol}//${capabilities.hasDynamicAddresses ? chrome.runtime.id : url.host}`;

/** A popover's backdrop is clear, but the browser would count it as covering the other overlay. */
export function hideBackdrop(root: ShadowRoot): void {
  if (!capabilities.provesVisibility) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("::backdrop { display: none }");
  root.adoptedStyleSheets = [sheet];
}

/** One of the extension's pages, drawn in the top layer from a closed shadow root that the page cannot reach into. */
export class OverlayFrame {
  readonly frame = document.createElement("iframe");
  readonly #host = document.createElement("div");
  readonly #parent = overlayParent();
  readonly #port: MessagePort;
  readonly #tampering = new MutationObserver(() => {
    this.#isTampered = true;
  });
  #isTampered = false;
  #box: Box | undefined;
  #showing: AbortController | undefined;

  constructor(name: "menu" | "prompt", onMessage: (message: OverlayMessage) => void) {
    const { frame } = this;
    const { port1, port2 } = new MessageChannel();
    const url = new URL(chrome.runtime.getURL(`extension/pages/${name}/index.html`));
    this.#port = port1;
    port1.onmessage = ({ data }: MessageEvent<OverlayMessage>) => onMessage(data);
    frame.addEventListener(
      "load",
      () => frame.contentWindow?.postMessage("", extensionOrigin(url), [port2]),
      {
        once: true,
      },
    );
    frame.title = chrome.i18n.getMessage("extensionName");
    frame.popover = "manual";
    // Without this, a page with an embedder policy refuses the frame.
    frame.setAttribute("credentialless", "");
    frame.style.cssText = FRAME_STYLE;
    frame.src = url.href;
    this.#host.style.cssText = HOST_STYLE;
    const root = this.#host.attachShadow({ mode: "closed" });
    root.append(frame);
    hideBackdrop(root);
    ownHosts.add(this.#host);
    this.#parent.append(this.#host);
    this.#tampering.observe(this.#host, { attributes: true });
  }

  /** False once the page has touched the overlay, or has opened or closed a modal dialog around it. */
  get isIntact(): boolean {
    const isDropped = this.#showing && !this.frame.matches(":popover-open");
    const isInPlace = this.#host.isConnected && this.#host.parentNode === this.#parent;
    return (
      pageListener.isConnected() &&
      !this.#isTampered &&
      !isDropped &&
      isInPlace &&
      this.#parent === overlayParent()
    );
  }

  post(message: HostMessage): void {
    this.#port.postMessage(message);
  }

  place(box: Box): void {
    const { frame } = this;
    const before = this.#box;
    if (before && isNear(before, box)) return;
    this.#box = box;
    const [left, top, width, height] = [box.x, box.y, box.width, box.height].map((size) => `${size}px`);
    const zoom = 1 / (this.#parent.currentCSSZoom || 1);
    Object.assign(frame.style, { left, top, width, height, zoom, visibility: "visible" });
    if (!before) this.#raise();
    this.#announcePlace(box);
  }

  #announcePlace({ x, y }: Box): void {
    const { pointer } = pageListener;
    this.post({ kind: "placed", pointer: pointer ? { x: pointer.x - x, y: pointer.y - y } : null });
  }

  #raise(): void {
    this.#showing = new AbortController();
    const { signal } = this.#showing;
    this.frame.showPopover();
    const isCoveredNow = coverCheck(signal);
    let wasCovered: boolean | undefined;
    const check = () => {
      const box = this.#box;
      const isMoved = !box || !isNear(box, this.frame.getBoundingClientRect());
      const isCovered = isCoveredNow() || isMoved;
      if (isCovered !== wasCovered) this.post({ kind: "covered", isCovered });
      wasCovered = isCovered;
    };
    check();
    watch(signal, check);
    // A window that closes between two clicks of a double click must not leave a live overlay under the second.
    listenUntil(signal, "focus", ({ target }) => {
      const isWindowRefocused = target === window && !this.#host.matches(":focus-within");
      if (isWindowRefocused && this.#box) this.#announcePlace(this.#box);
    });
  }

  /** Gives the overlay the keyboard without telling the page, whose focus trap would take it back. */
  focus(): void {
    const blocking = new AbortController();
    for (const type of ["blur", "focusout", "focus", "focusin"] as const) {
      listenUntil(blocking.signal, type, (event) => event.stopImmediatePropagation());
    }
    this.frame.focus({ preventScroll: true });
    blocking.abort();
  }

  hide(): void {
    this.#showing?.abort();
    this.#showing = undefined;
    this.#box = undefined;
    this.frame.style.visibility = "hidden";
    if (this.frame.matches(":popover-open")) this.frame.hidePopover();
  }

  remove(): void {
    this.hide();
    this.#tampering.disconnect();
    this.#port.close();
    this.#host.remove();
  }
}
