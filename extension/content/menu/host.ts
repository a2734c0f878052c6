import { isVisibleField } from "../../../src/forms/detect/visibility.ts";
import type { Box, Commands } from "../../messages/page.ts";
import type { OverlayMessage } from "../../messages/overlay.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { framesIn } from "../checkout/sight.ts";
import { listenUntil, watch } from "../events.ts";
import { detectOptions } from "../forms/fields.ts";
import { focusedElement } from "../listener/focus.ts";
import { OverlayFrame } from "../overlay/frame.ts";
import { reserveForMenu } from "../overlay/space.ts";
import { placePrompt } from "../saving/prompt-host.ts";

const WIDTH = 320;
const MAX_HEIGHT = 300;
const GAP = 4;
/** The frame is kept this long after its menu closes, since the next field will want it too. */
const KEEP_MS = 10_000;

interface Menu {
  token: string;
  /** The focused field, or the frame that it is in. */
  holder: Element;
  /** The field's position within its frame. */
  anchor: Box;
  height: number;
  open: AbortController;
  onClose: (token: string, refocus: boolean) => void;
}

let overlay: OverlayFrame | undefined;
let menu: Menu | undefined;
let removal: ReturnType<typeof setTimeout> | undefined;

const isFrame = (element: Element) => "contentWindow" in element;
const menuWidth = () => Math.min(WIDTH, innerWidth);
const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));

function contentBox(frame: Element): Box {
  const { x, y, width, height } = frame.getBoundingClientRect();
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  const [left, top] = [frame.clientLeft + parseFloat(paddingLeft), frame.clientTop + parseFloat(paddingTop)];
  return { x: x + left, y: y + top, width: width - 2 * left, height: height - 2 * top };
}

/** Which of the top document's frames a window is, or is within. The top window has no index. */
export function indexInTop(frame: Window): number | undefined {
  if (frame === top) return undefined;
  return frame.parent === top ? framesIn(frame.parent).indexOf(frame) : indexInTop(frame.parent);
}

export const locateFrame: Commands["locateFrame"] = () => {
  const focused = focusedElement();
  return focused && isFrame(focused) ? contentBox(focused) : null;
};

function fieldBox({ holder, anchor }: Menu): Box {
  if (!isFrame(holder)) return holder.getBoundingClientRect();
  const frame = contentBox(holder);
  const y = clamp(anchor.y, 0, frame.height);
  const height = clamp(anchor.height, 0, frame.height - y);
  return { ...anchor, x: frame.x + clamp(anchor.x, 0, frame.width), y: frame.y + y, height };
}

/** Under the field, or over it where there is more room. */
function follow(): void {
  if (!menu || !overlay) return;
  const { token, holder, onClose } = menu;
  const field = fieldBox(menu);
  const isFocused = [holder, overlay.frame].includes(focusedElement() as Element);
  const isShown = isVisibleField(holder as HTMLInputElement, detectOptions);
  const isInView = field.y + field.height > 0 && field.y < innerHeight;
  if (!overlay.isIntact || !isFocused || !isShown || (!isInView && menu.height)) return onClose(token, false);
  if (!menu.height) return;

  const [above, below] = [field.y - 2 * GAP, innerHeight - field.y - field.height - 2 * GAP];
  const wanted = Math.min(menu.height, MAX_HEIGHT);
  const goesBelow = below >= wanted || below >= above;
  const height = Math.min(wanted, goesBelow ? below : above);
  const width = menuWidth();
  const start = holder.matches(":dir(rtl)") ? field.x + field.width - width : field.x;
  const y = goesBelow ? field.y + field.height + GAP : field.y - GAP - height;
  const x = clamp(start, 0, innerWidth - width);
  reserveForMenu({ x, y: Math.min(y, field.y), width, height: height + GAP + field.height });
  placePrompt();
  overlay.place({ x, y, width, height });
}

function onMessage(message: OverlayMessage): void {
  if (message.token !== menu?.token) return;
  if (message.kind === "close") return menu.onClose(message.token, message.refocus);
  menu.height = message.height;
  follow();
}

function removeFrame(): void {
  overlay?.remove();
  overlay = undefined;
}

function readyFrame(): OverlayFrame {
  clearTimeout(removal);
  if (!overlay?.isIntact) removeFrame();
  overlay ??= new OverlayFrame("menu", onMessage);
  overlay.frame.tabIndex = -1;
  return overlay;
}

/** Loads the frame, empty and unseen. That is most of the wait for a page's first menu. */
export function prepareMenu(): void {
  if (menu) return;
  readyFrame();
  removal = setTimeout(removeFrame, KEEP_MS);
}

/** Takes the menu off the screen, if it is this one. */
export function hideMenu(token: string, { keepFrame }: { keepFrame: boolean }): void {
  if (menu?.token !== token) return;
  menu.open.abort();
  menu = undefined;
  reserveForMenu(undefined);
  overlay?.post({ kind: "load", token: null, width: 0 });
  overlay?.hide();
  if (keepFrame) removal = setTimeout(removeFrame, KEEP_MS);
  else removeFrame();
}

/** Draws a menu at the focus, or moves it. Only the top frame does this, for its own fields and its frames'. */
export function showMenu(
  token: string,
  { anchor, frameIndex }: { anchor: Box; frameIndex?: number },
  onClose: Menu["onClose"],
): void {
  if (menu?.token === token) {
    menu.anchor = anchor;
    return follow();
  }
  const holder = focusedElement();
  // A frame's order comes through the worker, and the focus may have left that frame meanwhile.
  const focusedWindow = (holder as HTMLIFrameElement | null)?.contentWindow ?? window;
  if (!holder || indexInTop(focusedWindow) !== frameIndex) return onClose(token, false);
  if (menu) hideMenu(menu.token, { keepFrame: true });
  readyFrame().post({ kind: "load", token, width: menuWidth() });
  menu = { token, holder, anchor, height: 0, open: new AbortController(), onClose };
  watch(menu.open.signal, follow);
  listenUntil(menu.open.signal, "scroll", follow);
}

/**
 * The menu accepts only keys that the browser gives it, so Enter moves the focus there and its release chooses.
 * From a frame that would take too long, and Firefox moves no focus into a frame during a key event,
 * so there it moves after the first arrow.
 */
export function pressInMenu(token: string, key: string): void {
  if (menu?.token !== token || !overlay) return;
  overlay.post({ kind: "key", key });
  if (!capabilities.focusesFrameDuringKey) {
    setTimeout(() => {
      if (menu?.token === token) overlay?.focus();
    });
  } else if (key === "Enter" || isFrame(menu.holder)) {
    overlay.focus();
  }
}

/** A frame's first text can arrive before the place of its field, so the menu need not be open yet. */
export function filterMenu(token: string, query: string): void {
  prepareMenu();
  overlay?.post({ kind: "filter", token, query });
}

export const isMenuFocused = (): boolean => !!overlay && focusedElement() === overlay.frame;
