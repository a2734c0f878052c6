import { useMemo } from "preact/hooks";
import { countryCodeOf, countryCodes, countryName } from "../../../src/forms/checkout/countries.ts";
import { languagesFor } from "../../../src/forms/checkout/text.ts";
import type { FieldProps } from "../../ui/field.tsx";
import { Select } from "../../ui/select.tsx";

export const useCountryCode = (country: string): string | undefined =>
  useMemo(() => countryCodeOf(country, languagesFor("")), [country]);

const listCountries = () =>
  countryCodes()
    .map((code) => ({ value: code, label: countryName(code, navigator.language) ?? code }))
    .sort((a, b) => a.label.localeCompare(b.label));

/** A choice is stored as its code. What was stored before stays as it is until then, even if it names no country. */
export function CountryField(props: FieldProps & { value: string; onValue: (country: string) => void }) {
  const countries = useMemo(listCountries, []);
  const code = useCountryCode(props.value);
  const unknown = props.value && !code ? [{ value: props.value, label: props.value }] : [];
  return (
    <Select
      {...props}
      value={code ?? props.value}
      options={[{ value: "", label: "" }, ...unknown, ...countries]}
    />
  );
}
