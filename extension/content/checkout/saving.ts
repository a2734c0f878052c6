import { isControl } from "../../../src/forms/checkout/field.ts";
import { readEntries } from "../../../src/forms/checkout/read.ts";
import {
  MAX_TYPED,
  type CheckoutKind,
  type Control,
  type Section,
  type TypedValues,
} from "../../../src/forms/checkout/roles.ts";
import { isWorthOffering, sectionAt } from "../../../src/forms/checkout/sections.ts";
import { buttonRank } from "../../../src/forms/detect/button.ts";
import { sendingButtonAt } from "../../../src/forms/press.ts";
import type { CheckoutCommands } from "../../messages/checkout.ts";
import { byType } from "../events.ts";
import { detectOptions, enteredIn } from "../forms/fields.ts";
import { focusedField } from "../listener/focus.ts";
import { pageListener } from "../listener/index.ts";
import type { MissedStep } from "../listener/types.ts";
import { ask } from "../worker.ts";
import { noteTyped } from "./typed.ts";

/** The sections that the user typed in, oldest first, each with the field last typed in. */
let followed: { section: Section; last: Control }[] = [];
let typingIn: WeakRef<Control> | undefined;
/** A card is being typed into this page's frames. */
let awaitsPayment = false;
/** Nothing is sent twice without an edit between, so a page cannot try values against the vault by itself. */
let hasUnsent = false;

const holds = ({ slots }: Section, control: Control | null) => slots.some((slot) => slot.control === control);

function follow(last: Control): void {
  const section = sectionAt(last, detectOptions);
  if (!section || !isWorthOffering(section)) return;
  const others = followed.filter((one) => !one.section.slots.some(({ control }) => holds(section, control)));
  followed = [...others, { section, last }].slice(-MAX_TYPED.sections);
  void pageListener.reachWorker();
}

/** What the user put in a field, though the page may now show stars for it. */
function textIn(control: Control): string {
  const isHidden = control instanceof HTMLInputElement && (!control.value || /[*•●]/.test(control.value));
  return (isHidden ? enteredIn(control) : control.value) ?? "";
}

/** Sections are found again, since fields come and go. One that has left the page is read as it last was. */
function typedOf(kind: CheckoutKind): TypedValues[] {
  return followed
    .filter(({ section }) => section.kind === kind)
    .map(({ section, last }) => (last.isConnected && sectionAt(last, detectOptions)) || section)
    .map(({ slots }) => readEntries(slots.map((slot) => ({ ...slot, text: textIn(slot.control) }))));
}

/** A payment provider's frame never hears that the shop's form was sent, so the worker keeps up with its fields. */
function reportPart(): void {
  const card = window === top ? undefined : typedOf("card").at(-1);
  if (card) void ask("page.noteCardPart", { card });
}

function send(): void {
  if (!hasUnsent) return;
  hasUnsent = false;
  const language = document.documentElement.lang.slice(0, MAX_TYPED.length);
  void ask("page.submitCheckout", { card: typedOf("card").at(-1), addresses: typedOf("identity"), language });
}

export function noteCheckoutEntry(control: Control): void {
  noteTyped(control);
  if (typingIn?.deref() !== control) follow(control);
  typingIn = new WeakRef(control);
  const own = followed.find(({ section }) => holds(section, control));
  if (own) hasUnsent = true;
  if (own?.section.kind === "card") reportPart();
}

/** A code that is then typed in another frame belongs to the card that was filled in this one. */
export function noteFilledCard(control: Control): void {
  if (window === top) return;
  follow(control);
  reportPart();
}

export const expectPayment: CheckoutCommands["expectPayment"] = () => {
  awaitsPayment = true;
  hasUnsent = true;
};

export const isCheckoutOf = (form: EventTarget | null): boolean =>
  (awaitsPayment && !!(form as Element).querySelector("iframe")) ||
  followed.some(({ section }) => section.slots.some(({ control }) => control.form === form));

const isHeldBack = (element: Element) => element.matches("form:invalid:not([novalidate]) *");

function clickOn(target: Element): void {
  const button = hasUnsent && sendingButtonAt(target, detectOptions);
  if (button && !isHeldBack(button) && buttonRank(button, detectOptions) > 0) send();
}

/** With a list of suggestions open, Enter only picks one. */
function enterIn(field: HTMLInputElement | null): void {
  const isOwn = followed.some(({ section }) => holds(section, field));
  if (field && isOwn && !isHeldBack(field) && field.ariaExpanded !== "true") send();
}

export const handleCheckoutEvent = byType({
  submit({ target }) {
    if (isCheckoutOf(target)) send();
  },
  click: (event) => clickOn(event.composedPath()[0] as Element),
  keydown({ key, isComposing }) {
    if (key === "Enter" && !isComposing) enterIn(focusedField());
  },
  // The listener reports the entries of inputs alone.
  input(event) {
    const target = event.composedPath()[0] as Node;
    if (isControl(target) && target.localName !== "input") noteCheckoutEntry(target);
  },
});

/** Goes through what the user did before the page tools arrived. */
export function catchUpWithCheckout(steps: MissedStep[]): void {
  for (const step of steps) {
    if (step.kind === "edit") noteCheckoutEntry(step.field);
    if (step.kind === "click") clickOn(step.target);
    if (step.kind === "enter") enterIn(step.field);
  }
}
