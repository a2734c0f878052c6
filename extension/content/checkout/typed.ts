import type { Control } from "../../../src/forms/checkout/roles.ts";

/** The fields whose text is the user's own, which a fill leaves alone. */
const typedByUser = new WeakSet<Control>();
let changes = 0;

export function noteTyped(control: Control): void {
  typedByUser.add(control);
  changes += 1;
}

export function noteFilled(controls: Control[]): void {
  for (const control of controls) typedByUser.delete(control);
}

/** A list is never kept: the country that was picked must go with the address that is chosen. */
export const holdsTypedText = (control: Control): boolean =>
  typedByUser.has(control) && control.localName !== "select" && control.value !== "";

/** Starts a fill. The result tells whether it is still the last thing that was done to the page's fields. */
export function beginFill(): () => boolean {
  changes += 1;
  const own = changes;
  return () => changes === own;
}
