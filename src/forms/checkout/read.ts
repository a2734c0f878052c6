import { digitsIn } from "./format.ts";
import type { CheckoutValues, Control, Section, Slot } from "./roles.ts";

const fullYear = (year: string) => (year.length === 2 ? `20${year}` : year);

function expiryOf(text: string): CheckoutValues {
  const [, isoYear, isoMonth] = /^(\d{4})-(\d\d)$/.exec(text) ?? [];
  const [, month = isoMonth, year = isoYear] = isoYear
    ? []
    : (/^(0?[1-9]|1[0-2])\D*(\d\d|20\d\d)$/.exec(text) ?? []);
  return month && year ? { expiryMonth: month, expiryYear: fullYear(year) } : {};
}

/** What a list shows is what its option means, except that a date is best read from whichever is a number. */
function chosenIn(select: HTMLSelectElement, isDate: boolean): string {
  const text = select.value ? (select.selectedOptions[0]?.text.trim() ?? "") : "";
  return isDate ? digitsIn(text) || digitsIn(select.value) : text;
}

function valuesOf({ role }: Slot, text: string, earlier: CheckoutValues): CheckoutValues {
  const words = text.split(/\s+/);
  switch (role) {
    case "holderGiven":
    case "holderFamily":
      return { holder: `${earlier.holder ?? ""} ${text}`.trim() };
    case "number":
      return { number: (earlier.number ?? "") + digitsIn(text) };
    case "phone":
      return { phone: text.length <= 4 ? (earlier.phone ?? "") + text : (earlier.phone ?? text) };
    case "postalCode":
      return {
        postalCode:
          earlier.postalCode && earlier.postalCode !== text ? `${earlier.postalCode}-${text}` : text,
      };
    case "expiry":
      return expiryOf(text);
    case "expiryYear":
      return { expiryYear: fullYear(text) };
    case "name":
      return words.length > 1
        ? { givenName: words.slice(0, -1).join(" "), familyName: words.at(-1) }
        : { givenName: text };
    case "wholeStreet": {
      const [street, ...more] = text.split("\n");
      return { street, street2: more.join(", ") };
    }
    case "brand":
      return {};
    default:
      return { [role]: earlier[role] ?? text };
  }
}

/** What a section holds. `typedIn` gives what the user put in a field that now shows stars for it. */
export function readSection(
  { slots }: Section,
  typedIn: (control: Control) => string | undefined,
): CheckoutValues {
  let values: CheckoutValues = {};
  for (const slot of slots) {
    const { control, role } = slot;
    const shown =
      control instanceof HTMLSelectElement ? chosenIn(control, role.startsWith("expiry")) : control.value;
    const text = (!shown || /[*•●]/.test(shown) ? typedIn(control) : shown)?.trim();
    if (text) values = { ...values, ...valuesOf(slot, text, values) };
  }
  return values;
}
