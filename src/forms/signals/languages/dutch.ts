import type { Words } from "../ideas.ts";

export const dutch: Words = {
  signIn: ["inlog"],
  signUp: ["aanmaken"],
  next: ["volgende"],
  change: ["wijzig", "opslaan"],
  forgot: ["vergeten"],
  reset: ["herstel"],
  terms: ["voorwaarden"],
  password: ["wachtwoord"],
  new: ["nieuw"],
  current: ["huidig", "|oud"],
  confirm: ["herhaal", "bevestig"],
  username: ["gebruiker"],
  search: ["zoek"],
  message: ["nieuwsbrief"],
  otherSecret: ["versleutel"],
  otherPerson: ["gebruiker bewerken", "medewerker"],
  own: ["uw wachtwoord", "je wachtwoord", "mijn account"],
  passwordFor: ["wachtwoord voor"],
  pin: ["toegangscode", "pincode"],
};
