import type { CheckoutWords } from "../ideas.ts";

export const norwegian: CheckoutWords = {
  unrelated: ["passord", "organisasjonsn", "org nr", "|orgnr"],
  search: ["|søk"],
  holder: ["korteier", "kortinnehaver"],
  securityCode: ["sikkerhetskode"],
  expiry: ["utløp"],
  email: ["epost"],
  familyName: ["etternavn"],
  fullName: ["fullt navn", "for og etternavn"],
  organization: ["bedrift"],
  street: ["gateadresse", "gatenavn", "=gate"],
  flat: ["leilighet"],
  floor: ["etasje"],
  city: ["poststed", "=sted"],
  region: ["fylke"],
};
