import type { CheckoutWords } from "../ideas.ts";

export const italian: CheckoutWords = {
  card: ["carta"],
  number: ["numero carta", "numero della carta", "numero di carta"],
  holder: ["titolare", "intestatario"],
  securityCode: ["codice di sicurezza"],
  expiry: ["scadenza"],
  month: ["mese"],
  year: ["|anno|"],
  familyName: ["cognome"],
  fullName: ["nome e cognome"],
  organization: ["azienda"],
  street: ["indirizzo"],
  city: ["città", "comune"],
  postalCode: ["|cap|"],
  country: ["paese", "nazione"],
  billing: ["fattur"],
  shipping: ["spedizion"],
};
