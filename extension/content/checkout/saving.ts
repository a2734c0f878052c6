import { readSection } from "../../../src/forms/checkout/read.ts";
import type { CheckoutKind, CheckoutValues, Control, Section } from "../../../src/forms/checkout/roles.ts";
import { isWorthOffering, rolesOf, sectionAt } from "../../../src/forms/checkout/sections.ts";
import { buttonRank } from "../../../src/forms/detect/button.ts";
import { sendingButtonAt } from "../../../src/forms/press.ts";
import { byType } from "../events.ts";
import { detectOptions, enteredIn } from "../forms/fields.ts";
import { pageListener } from "../listener/index.ts";
import { ask } from "../worker.ts";

/** The last card and the last address that the user typed in. */
const typedIn = new Map<CheckoutKind, Section>();
let typingIn: WeakRef<HTMLInputElement> | undefined;
let lastSent = "";

export function noteCheckoutEntry(field: HTMLInputElement): void {
  if (typingIn?.deref() === field) return;
  typingIn = new WeakRef(field);
  const section = sectionAt(field, detectOptions);
  if (!section || !isWorthOffering(section)) return;
  typedIn.set(section.kind, section);
  void pageListener.reachWorker();
}

export const isCheckoutOf = (form: EventTarget | null): boolean =>
  [...typedIn.values()].some(({ slots }) => slots.some(({ control }) => control.form === form));

function valuesOf(kind: CheckoutKind): CheckoutValues | undefined {
  const section = typedIn.get(kind);
  const typed = (control: Control) => (control instanceof HTMLInputElement ? enteredIn(control) : undefined);
  return section && readSection(section, typed);
}

function send(isPart: boolean): void {
  const typed = { card: valuesOf("card"), identity: isPart ? undefined : valuesOf("identity"), isPart };
  if (typedIn.size === 0 || JSON.stringify(typed) === lastSent) return;
  lastSent = JSON.stringify(typed);
  void ask("page.submitCheckout", typed);
}

/** A payment provider's frame never hears that the form around it was sent, so it reports each field as it is left. */
function isProviderFrame(): boolean {
  const card = typedIn.get("card");
  return (
    window !== top &&
    !!card &&
    !card.slots.some(({ control }) => control.form?.querySelector("button,[type=submit]")?.checkVisibility())
  );
}

export const handleCheckoutEvent = byType({
  submit({ target }) {
    if (isCheckoutOf(target)) send(false);
  },
  click(event) {
    const button = typedIn.size > 0 && sendingButtonAt(event.composedPath()[0] as Element, detectOptions);
    const isHeldBack = !!button && button.matches("form:invalid:not([novalidate]) *");
    if (button && !isHeldBack && buttonRank(button, detectOptions) > 0) send(false);
  },
  focusout() {
    const card = typedIn.get("card");
    if (isProviderFrame() || (card && !rolesOf([card]).includes("number"))) send(true);
  },
});
