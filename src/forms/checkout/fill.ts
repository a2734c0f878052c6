import { focusField, typeInto } from "../write.ts";
import { withSight } from "../sight/sight.ts";
import type { DetectOptions } from "../types.ts";
import { digitsIn, shareAmong, valueFor } from "./format.ts";
import type { CheckoutRole, CheckoutValues, Section, Slot } from "./roles.ts";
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

/** The values that a form may split over a row of boxes. */
const splittable = ({ number = "", phone = "", postalCode = "" }: CheckoutValues) =>
  ({
    number: digitsIn(number),
    phone: digitsIn(phone),
    postalCode: postalCode.replace(/[ -]/g, ""),
  }) as Partial<Record<CheckoutRole, string>>;

function plan({ slots }: Section, slot: Slot, values: CheckoutValues): string | undefined {
  const boxes = slots.filter(({ role }) => role === slot.role).map(({ control }) => control);
  const whole = splittable(values)[slot.role];
  const shares = whole && shareAmong(boxes, whole);
  if (shares) return shares[boxes.indexOf(slot.control)];
  // Another field after a postal code is for its extension, and after a street's second line for a third.
  const isExtra = (slot.role === "postalCode" || slot.role === "street2") && boxes[0] !== slot.control;
  return isExtra ? undefined : valueFor(slot, values);
}

/** Writes the named roles into the fields in sight, the country first, since it may change the others. Returns what it wrote. */
export function fillSection(
  section: Section,
  roles: CheckoutRole[],
  values: CheckoutValues,
  options: DetectOptions = {},
): Slot[] {
  // Judged before any field has the focus, since a page can show a field for just that moment.
  const wanted = withSight(options, ({ ofField }) =>
    section.slots.filter(({ control, role }) => roles.includes(role) && ofField(control)),
  );
  const countryFirst = wanted.toSorted((a, b) => Number(b.role === "country") - Number(a.role === "country"));
  return countryFirst.filter((slot) => {
    const value = plan(section, slot, values);
    return !!value && write(slot, value, options);
  });
}
