import type { CheckoutWords } from "../ideas.ts";

export const lithuanian: CheckoutWords = {
  unrelated: [
    "dovanų",
    "nuolaid",
    "slaptažod",
    "asmens kodas",
    "įmonės kodas",
    "|pvm|",
    "pastab",
    "paštomat",
  ],
  number: ["kortelės numeris"],
  expiry: ["galioj"],
  email: ["el paštas", "el pašto"],
  name: ["|vardas|"],
  familyName: ["pavardė"],
  organization: ["įmonė"],
  street: ["gatvė"],
  houseNumber: ["namo numeris", "namo nr"],
  flat: ["|butas|", "|buto|"],
  city: ["miestas"],
  region: ["apskritis"],
  postalCode: ["pašto kodas"],
  country: ["|šalis|"],
};
