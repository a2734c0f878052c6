import { fold } from "../columns/names.ts";

/** What programs call each field of a card, compared without case, spaces or punctuation. The surest name is first. */
const CARD_NAMES = {
  holder: `cardholder, cardholder name, card holder, name on card, cc name, holder, account holder, full name,
    account name, karteninhaber, titulaire`,
  number: `card number, cc number, ccnum, credit card number, kartennummer, numéro de carte, number`,
  expiry: `expiry date, expiration date, card expiration date, expiry, expiration, expires, cc expiry, cc exp,
    valid thru, valid until`,
  expiryMonth: `expiry month, exp month, expiration month, card expiration month`,
  expiryYear: `expiry year, exp year, expiration year, card expiration year`,
  securityCode: `security code, card security code, cvc, cvv, cc cvc, cc csc, verification number, code`,
};

const IDENTITY_NAMES = {
  givenName: `given name, first name, given, first`,
  middleName: `middle name, given2, middle, initial`,
  familyName: `family name, last name, surname, last`,
  phoneticGivenName: `phonetic given name`,
  phoneticFamilyName: `phonetic family name`,
  fullName: `full name`,
  email: `email, email address`,
  phone: `phone, phone number, defphone, tel, mobile phone, cellphone, homephone, busphone`,
  organization: `organization, company`,
  street: `street, street address, address1, street1, address`,
  street2: `street2, address2, address apartment`,
  houseNumber: `house number`,
  floor: `floor`,
  flat: `flat`,
  district: `district`,
  city: `city, city / town`,
  region: `region, state, state or province, territory, province, county`,
  postalCode: `postal code, zip, zip code, zip / postal code, zip or postal code`,
  country: `country, country or region`,
};

const listed = <Part extends string>(names: Record<Part, string>) =>
  Object.fromEntries(
    Object.entries<string>(names).map(([part, list]) => [part, list.split(",").map(fold)]),
  ) as Record<Part, string[]>;

export const CARD_PARTS = listed(CARD_NAMES);
export const IDENTITY_PARTS = listed(IDENTITY_NAMES);
/** A passport's, a licence's or an API key's last day. */
export const EXPIRY_NAMES = ["expirydate", "expirationdate", "expires"];
