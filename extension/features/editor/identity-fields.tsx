import { useState } from "preact/hooks";
import type { AddressFormat } from "../../../src/address/formats.ts";
import { identityLayout } from "../../../src/address/layout.ts";
import { composeStreet, splitStreet, type StreetParts } from "../../../src/address/street.ts";
import type { IdentityFieldName, IdentityFields as Held } from "../../../src/record/kinds/identity.ts";
import { loadAddressFormats } from "../../platform/country-data.ts";
import { t, type TextName } from "../../platform/text.ts";
import { TextField } from "../../ui/text-field.tsx";
import { CountryField, useCountryCode } from "../checkout/country-field.tsx";
import { useLoaded } from "../requests/use-request.ts";
import type { FormState } from "./form-state.ts";
import { useId } from "../../ui/use-id.ts";

/** By the words of Google's address metadata. */
const TERMS: Partial<Record<string, TextName>> = {
  county: "addressCounty",
  district: "field_district",
  eircode: "addressEircode",
  emirate: "addressEmirate",
  neighborhood: "addressNeighbourhood",
  pin: "addressPinCode",
  prefecture: "addressPrefecture",
  state: "addressState",
  suburb: "addressSuburb",
  zip: "addressZipCode",
};

/** How many of a row's six columns a field takes, where not three. */
function widthOf(name: IdentityFieldName, layout: IdentityFieldName[]): number {
  if (["givenName", "middleName", "familyName"].includes(name)) return layout.includes("middleName") ? 2 : 3;
  if (name === "street") return layout.includes("houseNumber") ? 4 : 6;
  if (name === "houseNumber") return 2;
  return ["country", "organization", "street2"].includes(name) ? 6 : 3;
}

/** The street's name and number are edited apart, and stored as the whole line with its number marked. */
function useStreetParts({ values, onChange }: FormState, country: string | undefined) {
  // What is being typed is kept, since half of it may not split the same way again.
  const [typed, setTyped] = useState<StreetParts & { street: string }>();
  const parts =
    typed?.street === values.street ? typed : splitStreet(values.street, values.houseNumber, country);
  return (name: keyof StreetParts) => ({
    value: parts[name],
    onValue(text: string) {
      const next = { ...parts, [name]: text };
      const houseNumber = next.houseNumber.trim();
      const street = composeStreet({ streetName: next.streetName.trim(), houseNumber }, country);
      setTyped({ ...next, street });
      onChange({ street, houseNumber });
    },
  });
}

/** Every value that the identity has had in this editor, so that a field does not vanish as it is emptied. */
function useEverHeld({ values }: FormState): Held {
  const [held] = useState<Held>({});
  return Object.assign(held, Object.fromEntries(Object.entries(values).filter(([, value]) => value)));
}

function labelOf(name: IdentityFieldName, format: AddressFormat | undefined): string {
  const terms: Partial<Record<string, string>> = format?.terms ?? {};
  return t(TERMS[terms[name] ?? ""] ?? `field_${name}`);
}

/** An identity's fields: those that its country has, in that country's order and by its names for them. */
export function IdentityFields(form: FormState) {
  const country = useCountryCode(form.values.country);
  const format = useLoaded(loadAddressFormats, []).value?.[country ?? ""];
  const layout = identityLayout(country, format, useEverHeld(form));
  const streetPart = useStreetParts(form, country);
  const regionsId = useId();

  function control(name: IdentityFieldName) {
    const props = { ...form.field(name), label: labelOf(name, format) };
    if (name === "country") return <CountryField {...props} />;
    const own = {
      street: layout.includes("houseNumber")
        ? { ...streetPart("streetName"), label: t("addressStreetName") }
        : {},
      houseNumber: streetPart("houseNumber"),
      region: { list: regionsId },
      postalCode: { placeholder: format?.postalCodeExample },
    }[name as string];
    return <TextField {...props} {...own} dir="auto" />;
  }

  return (
    <div class="editor-grid">
      {layout.map((name) => (
        <div key={name} style={{ "--span": widthOf(name, layout) }}>
          {control(name)}
        </div>
      ))}
      <datalist id={regionsId}>
        {format?.regions.map(([, name]) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </div>
  );
}
