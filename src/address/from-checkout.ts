import type { MetadataJson } from "libphonenumber-js/core";
import { countryCodeOf } from "../forms/checkout/countries.ts";
import type { TypedValues } from "../forms/checkout/roles.ts";
import { joined, languagesFor } from "../forms/checkout/text.ts";
import type { IdentityFields } from "../record/kinds/identity.ts";
import { splitName, withWholeFamilyName } from "./names.ts";
import { joinPhone } from "./phones.ts";
import { isWordedFlat } from "./second-line.ts";
import { composeStreet } from "./street.ts";

/** Where a page of this language most likely is. It orders a name's or a street's parts, and is never saved. */
function likelyCountry(language: string): string | undefined {
  try {
    return new Intl.Locale(language).maximize().region;
  } catch {
    return undefined;
  }
}

function namesFrom(typed: TypedValues, country: string | undefined): IdentityFields {
  const whole = typed.name ? splitName(typed.name, country) : {};
  const reading = typed.phoneticName ? splitName(typed.phoneticName, country) : {};
  return {
    givenName: typed.givenName ?? whole.givenName,
    middleName: typed.middleName,
    familyName: joined([typed.familyName, typed.secondFamilyName]) || whole.familyName,
    phoneticGivenName: typed.phoneticGivenName ?? reading.givenName,
    phoneticFamilyName: typed.phoneticFamilyName ?? reading.familyName,
  };
}

function linesFrom(typed: TypedValues, country: string | undefined): IdentityFields {
  const { streetName, houseAddition = "", flat, floor } = typed;
  const [firstLine, ...moreLines] = typed.wholeStreet?.split(/\s*\n\s*/) ?? [];
  const houseNumber = joined([typed.houseNumber, houseAddition], /^\d/.test(houseAddition) ? "-" : " ");
  const street = typed.street ?? firstLine ?? composeStreet({ streetName, houseNumber }, country);
  const street2 = joined([...moreLines, typed.street2], ", ");
  // "Flat 3" is a second line as it stands, which older releases can fill too.
  if (flat && !street2 && !floor && isWordedFlat(flat)) return { street, houseNumber, street2: flat };
  return { street, houseNumber, street2, flat, floor };
}

function townFrom({ postalCodeAndCity = "", postalCode, city }: TypedValues): IdentityFields {
  const words = postalCodeAndCity.split(/[\s,]+/);
  const hasDigit = (word: string) => /\d/.test(word);
  return {
    postalCode: postalCode ?? joined(words.filter(hasDigit)),
    city: city ?? joined(words.filter((word) => !hasDigit(word))),
  };
}

/** The identity that was typed into a page of some language. It has only the fields that have a value. */
export function identityFrom(typed: TypedValues, language: string, phones: MetadataJson): IdentityFields {
  const code = countryCodeOf(typed.country, languagesFor(language));
  const country = code ?? likelyCountry(language);
  const fields: IdentityFields = {
    ...withWholeFamilyName(namesFrom(typed, country)),
    email: typed.email,
    phone: joinPhone(typed, phones),
    organization: typed.organization,
    ...linesFrom(typed, country),
    district: typed.district,
    ...townFrom(typed),
    region: typed.region,
    country: code ?? typed.country,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value));
}
