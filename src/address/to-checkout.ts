import { countryCodeOf } from "../forms/checkout/countries.ts";
import type { CheckoutValues } from "../forms/checkout/roles.ts";
import { languagesFor } from "../forms/checkout/text.ts";
import type { IdentityFields } from "../record/kinds/identity.ts";
import type { CountryData } from "./formats.ts";
import { composeName, withWholeFamilyName } from "./names.ts";
import { phoneValues } from "./phones.ts";
import { regionNames } from "./regions.ts";
import { secondLineOf } from "./second-line.ts";
import { composeStreet, splitStreet } from "./street.ts";

/** Every value that a form may ask of an identity, composed or split as its country does. */
export function checkoutValuesOf(identity: IdentityFields, { formats, phones }: CountryData): CheckoutValues {
  const { givenName, middleName, familyName, street = "", region } = identity;
  const countryCode = countryCodeOf(identity.country, languagesFor(""));
  const names = withWholeFamilyName({ givenName, middleName, familyName });
  const streetParts = splitStreet(street, identity.houseNumber, countryCode);
  return {
    ...identity,
    ...names,
    ...streetParts,
    ...secondLineOf(identity, countryCode),
    ...phoneValues(identity.phone, countryCode, phones),
    name: composeName(names, countryCode),
    street: street.includes(streetParts.houseNumber) ? street : composeStreet(streetParts, countryCode),
    regionNames: region && regionNames(region, countryCode, formats).join("\n"),
    countryCode,
  };
}
