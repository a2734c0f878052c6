import type { CheckoutWords } from "../ideas.ts";

export const slovak: CheckoutWords = {
  unrelated: [
    "darček",
    "zľav",
    "vernostn",
    "narodenia",
    "ič dph",
    "poukáž",
    "odberné",
    "zvonček",
    "názov adresy",
  ],
  search: ["hľada"],
  holder: ["meno na karte"],
  month: ["mesiac"],
  dialCode: ["predvoľba"],
  givenName: ["krstné"],
  familyName: ["priezvisko"],
  name: ["|meno|"],
  organization: ["spoločnos"],
  houseNumber: ["súpisné číslo", "popisné číslo"],
  floor: ["poschodie"],
  country: ["krajina"],
  example: ["napríklad"],
  houseAddition: ["orientačné číslo"],
};
