import type { CheckoutWords } from "../ideas.ts";

export const swedish: CheckoutWords = {
  card: ["|kort"],
  number: ["kortnummer"],
  expiry: ["utgång", "giltig"],
  email: ["e post"],
  givenName: ["förnamn", "fornavn"],
  familyName: ["efternamn", "etternavn", "efternavn"],
  street: ["adress"],
  postalCode: ["postnummer"],
};
