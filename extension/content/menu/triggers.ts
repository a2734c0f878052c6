import { isMasked, isVisibleField } from "../../../src/forms/detect/visibility.ts";
import { isTypable } from "../../../src/forms/typable.ts";
import type { Commands } from "../../messages/page.ts";
import { byType, swallow } from "../events.ts";
import { detectOptions, enteredIn } from "../forms/fields.ts";
import { menuReportAt } from "../forms/reports.ts";
import { focusedField } from "../listener/focus.ts";
import { pageListener } from "../listener/index.ts";
import { ask } from "../worker.ts";
import { isMenuFocused, prepareMenu } from "./host.ts";
import { markFocus } from "./mark.ts";
import { closeOwnMenu, currentOffer, offerMenu, steerOwnMenu } from "./offer.ts";
import { isOwnFocusChange } from "./own-focus.ts";

/** Long enough for a dialog to fade in. */
const APPEARING_MS = 400;
/** Past this many characters of anything but a name, the user is typing and not looking for the menu. */
const MAX_TYPED_LENGTH = 2;
const MAX_QUERY = 320;

/** The field whose menu has been considered since it took the focus. */
let considered: WeakRef<HTMLInputElement> | undefined;
/** The last field that the pointer was over. */
let hovered: WeakRef<HTMLInputElement> | undefined;

function consider(field: HTMLInputElement): void {
  considered = new WeakRef(field);
  if (currentOffer()?.field === field) return;
  const isOffered = offerMenu(field);
  if (isOffered || isVisibleField(field, detectOptions)) return;
  setTimeout(() => {
    if (focusedField() === field && !field.value && !currentOffer()) offerMenu(field);
  }, APPEARING_MS);
}

function considerFocus(): void {
  const field = focusedField();
  if (field && !(field.value && enteredIn(field))) consider(field);
}

export const expectStep: Commands["expectStep"] = () => {
  pageListener.isTouched = true;
  if (considered?.deref() !== focusedField()) considerFocus();
};

function onFocus(): void {
  markFocus();
  const field = focusedField();
  if (isOwnFocusChange()) {
    considered = field ? new WeakRef(field) : undefined;
    return;
  }
  if (field !== currentOffer()?.field && !isMenuFocused()) closeOwnMenu();
  if (pageListener.isTouched || navigator.userActivation.isActive) considerFocus();
}

/** When the whole window loses the focus, as to the popup, the menu stays. */
function onBlur(): void {
  const offer = currentOffer();
  if (!offer) return;
  setTimeout(() => {
    const hasLeft = document.hasFocus() && focusedField() !== offer.field && !isMenuFocused();
    if (hasLeft && offer === currentOffer()) closeOwnMenu();
  });
}

/** Before the click comes, the menu's frame can load. */
function onHover(target: Node | null | undefined): void {
  if (window !== top || !target || !isTypable(target) || target === hovered?.deref() || currentOffer())
    return;
  hovered = new WeakRef(target);
  const form = menuReportAt(target);
  if (!form) return;
  void ask("page.wouldOffer", { form }).then((would) => {
    if (would) prepareMenu();
  });
}

function onClick(): void {
  const field = focusedField();
  // On a page without a doctype, `:hover` alone matches only links.
  if (field?.matches("input:hover")) consider(field);
}

function onKeyDown(event: KeyboardEvent): void {
  const { key } = event;
  const field = focusedField();
  const offer = currentOffer();
  if (!field || event.isComposing || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (offer?.field !== field || !offer.token) {
    const isFirstKey = considered?.deref() !== field && !["Tab", "Enter", "Escape"].includes(key);
    if (isFirstKey || key === "ArrowDown") consider(field);
    else if (key === "Enter" || key === "Escape") closeOwnMenu();
  } else if (key === "ArrowDown" || key === "ArrowUp" || (key === "Enter" && offer.isSteered)) {
    swallow(event);
    offer.isSteered = true;
    steerOwnMenu({ key });
  } else if (key === "Escape") {
    swallow(event);
    closeOwnMenu(true);
  } else if (key === "Enter") {
    closeOwnMenu();
  }
}

/** Tab can bring the focus from another frame, or the address bar, before any key goes down here. */
function onKeyUp({ key }: KeyboardEvent): void {
  if (key === "Tab") expectStep({});
}

function onInput(): void {
  const offer = currentOffer();
  if (!offer) return;
  const { field, form, isSteered } = offer;
  const takesName = form.purpose === "login" && !isMasked(field, detectOptions);
  if (takesName) {
    // Only what the user really typed, or a page could search the vault by the menu's height.
    offer.query = (enteredIn(field) ?? "").slice(0, MAX_QUERY);
    offer.isSteered = false;
    steerOwnMenu({ query: offer.query });
  } else if (isSteered || field.value.length > MAX_TYPED_LENGTH) {
    closeOwnMenu();
  }
}

export const handleMenuEvent = byType({
  focusin: onFocus,
  focusout: onBlur,
  // Not `pointerover`, which a page can cause without the user by moving a field.
  pointermove: (event) => onHover(event.composedPath()[0] as Node),
  click: onClick,
  keydown: onKeyDown,
  keyup: onKeyUp,
  input: onInput,
});

/** With them, a field that had no menu may turn out to be part of a sign-in. */
export const takeHints: Commands["takeHints"] = ({ hints }) => {
  detectOptions.hints = hints;
  hovered = undefined;
  const field = focusedField();
  if (field && field === considered?.deref() && !field.value && !currentOffer()) offerMenu(field);
};

/** Does what the focus or the pointer would have caused, had the page tools been there. */
export function catchUpWithFocus(): void {
  const { wantsMenu, pointer } = pageListener;
  const field = focusedField();
  if (wantsMenu && field) {
    considered = new WeakRef(field);
    consider(field);
    if (enteredIn(field)) onInput();
  } else if (pointer) {
    onHover(document.elementFromPoint(pointer.x, pointer.y));
  }
}
