import type { CheckoutWords } from "../ideas.ts";

export const dutch: CheckoutWords = {
  card: ["kaart"],
  number: ["kaartnummer"],
  holder: ["kaarthouder"],
  securityCode: ["beveiligingscode"],
  expiry: ["vervaldatum", "geldig"],
  month: ["maand"],
  year: ["jaar"],
  phone: ["telefoon"],
  givenName: ["voornaam"],
  familyName: ["achternaam"],
  name: ["|naam|"],
  organization: ["bedrijf"],
  street: ["straat", "|adres|"],
  city: ["plaats", "|stad|"],
};
