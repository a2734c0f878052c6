import type { CheckoutWords } from "../ideas.ts";

export const estonian: CheckoutWords = {
  unrelated: ["kinkekaar", "sooduskood", "parool", "isikukood", "registrikood", "märkus", "pakiautomaa"],
  number: ["kaardi number", "kaardinumber"],
  holder: ["kaardi omanik"],
  expiry: ["kehtiv"],
  givenName: ["eesnimi"],
  familyName: ["perekonnanimi", "perenimi"],
  organization: ["ettevõt"],
  address: ["aadress"],
  street: ["tänav"],
  houseNumber: ["maja number", "majanumber", "maja nr"],
  flat: ["korter"],
  city: ["|linn|", "|asula|"],
  region: ["maakond"],
  postalCode: ["sihtnumber", "postiindeks"],
  country: ["|riik|"],
};
