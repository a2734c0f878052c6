import { isTypable } from "../../src/forms/detect/field.ts";
import { isVisibleField } from "../../src/forms/detect/visibility.ts";
import type { Commands } from "../messages/page.ts";
import { listener, swallow } from "./events.ts";
import { detectOptions, entered, focusedField, noteMasking } from "./fields.ts";
import { reportAt } from "./forms.ts";
import { isMenuFocused, prepareMenu } from "./menu-host.ts";
import { closeOwnMenu, currentOffer, isOwnFocusChange, offerMenu, steerOwnMenu } from "./menu.ts";
import { ask } from "./worker.ts";

/** Long enough for a dialog to fade in. */
const APPEARING_MS = 400;
/** Past this many characters the user is typing, not looking for the menu. */
const TYPED_AWAY = 2;

/** Until the user has had a hand in the page, a field that it focuses by itself is left alone. */
let isTouched = false;
/** The field whose menu has been considered since it took the focus. */
let considered: WeakRef<HTMLInputElement> | undefined;

/** The last field that the pointer was over. */
let aimedAt: WeakRef<HTMLInputElement> | undefined;

export const noteTouch = (): void => void (isTouched = true);

function consider(field: HTMLInputElement): void {
  considered = new WeakRef(field);
  if (currentOffer()?.field === field || offerMenu(field) || isVisibleField(field, detectOptions)) return;
  setTimeout(
    () => focusedField() === field && !field.value && !currentOffer() && offerMenu(field),
    APPEARING_MS,
  );
}

function considerFocus(): void {
  const field = focusedField();
  if (field && !(field.value && entered.has(field))) consider(field);
}

export const expectStep: Commands["expectStep"] = () => {
  noteTouch();
  if (considered?.deref() !== focusedField()) considerFocus();
};

export const onFocus = listener("focusin", () => {
  const field = focusedField();
  if (field) noteMasking(field);
  if (isOwnFocusChange()) return void (considered = field ? new WeakRef(field) : undefined);
  if (field !== currentOffer()?.field && !isMenuFocused()) closeOwnMenu();
  if (isTouched || navigator.userActivation.isActive) considerFocus();
});

/** When the whole window loses the focus, as to the popup, the menu stays. */
export const onBlur = listener("focusout", () => {
  const offer = currentOffer();
  if (!offer) return;
  setTimeout(() => {
    const hasLeft = document.hasFocus() && focusedField() !== offer.field && !isMenuFocused();
    if (hasLeft && offer === currentOffer()) closeOwnMenu();
  });
});

/** While the hand aims, the worker can wake and the menu's frame load. `pointerover` would come without a hand. */
export const onPointerMove = listener("pointermove", (event) => {
  const [field] = event.composedPath() as Node[];
  if (!field || !isTypable(field) || field === aimedAt?.deref() || currentOffer()) return;
  aimedAt = new WeakRef(field);
  const form = reportAt(field);
  if (form) void ask("page.wouldOffer", { form }).then((would) => would && prepareMenu());
});

export const onPointerDown = listener("pointerdown", noteTouch);

export const onClick = listener("click", () => {
  const field = focusedField();
  if (field?.matches(":hover")) consider(field);
});

export const onKeyDown = listener("keydown", (event) => {
  noteTouch();
  const { key } = event;
  const field = focusedField();
  const offer = currentOffer();
  if (!field || event.isComposing || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (offer?.field !== field || !offer.token) {
    const isFirstKey = considered?.deref() !== field && !/^(Tab|Enter|Escape)$/.test(key);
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
});

/** Tab can bring the focus from another frame, or the address bar, before any key goes down here. */
export const onKeyUp = listener("keyup", ({ key }) => {
  if (key === "Tab") expectStep({});
});

export const onInput = listener("input", () => {
  const offer = currentOffer();
  if (offer && (offer.isSteered || offer.field.value.length > TYPED_AWAY)) closeOwnMenu();
});
