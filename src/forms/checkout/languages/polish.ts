import type { CheckoutWords } from "../ideas.ts";

export const polish: CheckoutWords = {
  card: ["karty"],
  number: ["numer karty"],
  expiry: ["ważności"],
  givenName: ["|imię|"],
  familyName: ["nazwisko"],
  fullName: ["imię i nazwisko"],
  street: ["ulica"],
  city: ["miasto", "miejscowość"],
  region: ["województwo"],
  postalCode: ["kod pocztowy"],
  country: ["|kraj|"],
};
