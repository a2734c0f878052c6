import { valueFor } from "../../../src/forms/checkout/format.ts";
import {
  ADDRESS_ROLES,
  STREET_ROLES,
  type CheckoutRole,
  type CheckoutValues,
  type Control,
  type Section,
} from "../../../src/forms/checkout/roles.ts";
import { plain } from "../../../src/forms/checkout/text.ts";
import { holdsTypedText, isTypedSince } from "./typed.ts";

/** What tells one address or card from another. */
const TELLING: CheckoutRole[] = [...STREET_ROLES, "postalCode", "number"];
/** What is true of one address or card only, unlike a name or a phone number. */
const DEPENDENT: CheckoutRole[] = [
  ...ADDRESS_ROLES,
  "number",
  "expiry",
  "expiryMonth",
  "expiryYear",
  "securityCode",
];

/**
 * The fields that were typed in to correct or complete an earlier choice, if these values are of another address or
 * card. Left in place, they would put one street's house number in another, or one card's code with another's number.
 */
export function staleCorrections({ slots }: Section, values: CheckoutValues): Control[] {
  const changing = slots.filter((slot) => {
    const value = TELLING.includes(slot.role) && valueFor(slot, slots, values);
    return value && plain(value) !== plain(slot.control.value);
  });
  return slots
    .filter(({ role, control }) => DEPENDENT.includes(role) && holdsTypedText(control))
    .map(({ control }) => control)
    .filter((control) => changing.some((filled) => isTypedSince(control, filled.control)));
}
