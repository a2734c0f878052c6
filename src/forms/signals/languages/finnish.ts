import type { Words } from "../ideas.ts";

export const finnish: Words = {
  refusal: ["virheellinen", "väärä"],
  signIn: ["kirjaudu", "kirjautu"],
  signUp: ["|luo|", "rekister"],
  change: ["vaihda"],
  forgot: ["unoh"],
  password: ["salasana"],
  new: ["uusi"],
  current: ["nykyinen"],
  username: ["käyttäj", "tunnus"],
  message: ["uutiskirje"],
  code: ["koodi"],
  verify: ["vahvist"],
  onward: ["jatka", "seuraava"],
  accountNumber: ["asiakasnumero"],
  confirm: ["uudelleen", "uudestaan", "vahvista"],
  email: ["sähköposti"],
  remember: ["muista"],
  terms: ["ehdot"],
  personal: ["etunimi", "sukunimi"],
};
