import {
  getCountryCallingCode,
  isSupportedCountry,
  parsePhoneNumberFromString,
  type CountryCode,
  type MetadataJson,
} from "libphonenumber-js/core";
import type { CheckoutValues, TypedValues } from "../forms/checkout/roles.ts";
import { digitsIn, joined } from "../forms/checkout/text.ts";

const isKnown = (country: string | undefined, metadata: MetadataJson): country is CountryCode =>
  isSupportedCountry(country as CountryCode, metadata);

/** A number without a dial code is taken to be of the address's country, if it could be one there. */
function parse(phone: string, country: string | undefined, metadata: MetadataJson) {
  const defaultCountry = isKnown(country, metadata) ? country : undefined;
  const parsed = parsePhoneNumberFromString(phone.replace(/^\s*00/, "+"), { defaultCountry }, metadata);
  return parsed?.isPossible() ? parsed : undefined;
}

/** A number of another country than the address has no national form: dialled there, that would reach a stranger. */
export function phoneValues(
  phone: string | undefined,
  country: string | undefined,
  metadata: MetadataJson,
): CheckoutValues {
  const parsed = parse(phone ?? "", country, metadata);
  if (!parsed) return { phone };
  parsed.setExt("");
  const isForeign =
    isKnown(country, metadata) && getCountryCallingCode(country, metadata) !== parsed.countryCallingCode;
  return {
    phone,
    nationalPhone: isForeign ? undefined : parsed.formatNational(),
    internationalPhone: parsed.formatInternational(),
    dialCode: parsed.countryCallingCode,
    phoneCountry: parsed.country,
  };
}

/** One number from the fields that a form split it over. */
export function joinPhone(
  { dialCode = "", areaCode, phone }: TypedValues,
  metadata: MetadataJson,
): string | undefined {
  if (!phone) return undefined;
  const [code, national] = [digitsIn(dialCode).replace(/^0+/, ""), joined([areaCode, phone])];
  if (!code || national.startsWith("+")) return national;
  const whole = `+${code} ${national}`;
  return parse(whole, undefined, metadata)?.formatInternational() ?? whole;
}
