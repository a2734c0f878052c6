import { focusField, typeInto } from "../write.ts";
import { withSight } from "../sight/sight.ts";
import type { DetectOptions } from "../types.ts";
import { valueFor } from "./format.ts";
import type { CheckoutRole, CheckoutValues, Control, Section, Slot } from "./roles.ts";
import { digitsIn } from "./text.ts";
import { isOpenTo } from "./visible.ts";

const NUMERIC: CheckoutRole[] = ["number", "expiry", "securityCode", "phone"];

function write({ control, role }: Slot, value: string, options: DetectOptions): boolean {
  if (control.matches(":disabled,[readonly]")) return false;
  const leave = focusField(control);
  // The page's handlers have just run, and may have hidden the field.
  if (!isOpenTo(control, options)) return false;
  typeInto(control, value);
  // A script that formats as one types may cope only with one character at a time.
  if (NUMERIC.includes(role) && digitsIn(control.value) !== digitsIn(value) && !/[*•●]/.test(control.value)) {
    control.value = "";
    for (const digit of digitsIn(value)) typeInto(control, control.value + digit);
  }
  leave();
  return true;
}

/** What each field that Keystile has written goes back to when the next choice has nothing for it. */
const blanks = new WeakMap<Control, string>();

/** Lets the next choice take out what was typed in a field, as if Keystile had written it. */
export function markReplaceable(control: Control): void {
  blanks.set(control, "");
}

/** What to write in a field. `isGiven` tells a value from a blank that takes an earlier one out. */
function planFor(slot: Slot, { slots }: Section, values: CheckoutValues) {
  const value = valueFor(slot, slots, values);
  const text = value || blanks.get(slot.control);
  return text === undefined ? [] : [{ slot, text, isGiven: !!value }];
}

/**
 * Writes the wanted fields that are in sight, the country first, since it may change the others. What an earlier choice
 * left in one is replaced or taken out. Returns the fields that hold a value of this choice.
 */
export function fillSections(
  sections: Section[],
  isWanted: (slot: Slot) => boolean,
  values: CheckoutValues,
  options: DetectOptions = {},
): Control[] {
  const plans = sections.flatMap((one) =>
    one.slots.filter(isWanted).flatMap((slot) => planFor(slot, one, values)),
  );
  if (plans.length === 0) return [];
  // Judged before any field has the focus, since a page can show a field for just that moment.
  const inSight = withSight(options, ({ ofField }) => plans.filter(({ slot }) => ofField(slot.control)));
  inSight.sort((a, b) => Number(b.slot.role === "country") - Number(a.slot.role === "country"));

  const given: Control[] = [];
  for (const { slot, text, isGiven } of inSight) {
    const { control } = slot;
    const isList = control instanceof HTMLSelectElement;
    const before = isList ? control.value : "";
    // Choosing the same option again would make a page redraw its form once more.
    const isChosen = isList && before === text;
    if (!isChosen && !write(slot, text, options)) continue;
    if (isGiven) {
      blanks.set(control, blanks.get(control) ?? before);
      given.push(control);
    } else blanks.delete(control);
  }
  return given;
}
