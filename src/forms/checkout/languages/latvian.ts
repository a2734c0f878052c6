import type { CheckoutWords } from "../ideas.ts";

export const latvian: CheckoutWords = {
  unrelated: ["dāvanu", "atlaides", "|parole|", "personas kods", "|pvn|", "piezīm", "pakomāt"],
  number: ["kartes numurs"],
  expiry: ["derīgum"],
  email: ["|e pasts", "|e pasta"],
  phone: ["tālrun"],
  name: ["|vārds|"],
  familyName: ["uzvārds"],
  organization: ["uzņēmum"],
  street: ["|iela|", "|ielas|"],
  houseNumber: ["mājas numurs", "mājas nr"],
  flat: ["dzīvok"],
  city: ["pilsēta"],
  region: ["novads"],
  postalCode: ["pasta indekss"],
  country: ["valsts"],
};
