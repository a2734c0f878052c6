import type { Control } from "../../../src/forms/checkout/roles.ts";

/** When each field was last typed in, or first filled since then, as a count of changes. */
const typedAt = new WeakMap<Control, number>();
const filledAt = new WeakMap<Control, number>();
let changes = 0;

export function noteTyped(control: Control): void {
  changes += 1;
  typedAt.set(control, changes);
  filledAt.delete(control);
}

export function noteFilled(controls: Control[]): void {
  for (const control of controls) {
    if (!filledAt.has(control)) filledAt.set(control, changes);
    typedAt.delete(control);
  }
}

/** Whether a field was typed in after Keystile filled another, which still holds what it was given. */
export const isTypedSince = (control: Control, filled: Control): boolean =>
  (typedAt.get(control) ?? 0) > (filledAt.get(filled) ?? Infinity);

/** A list is never kept: the country that was picked must go with the address that is chosen. */
export const holdsTypedText = (control: Control): boolean =>
  typedAt.has(control) && control.localName !== "select" && control.value !== "";

/** Starts a fill. The result tells whether it is still the last thing that was done to the page's fields. */
export function beginFill(): () => boolean {
  changes += 1;
  const own = changes;
  return () => changes === own;
}
