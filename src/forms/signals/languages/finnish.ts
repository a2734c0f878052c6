import type { Words } from "../ideas.ts";

export const finnish: Words = {
  signIn: ["kirjaudu"],
  signUp: ["|luo|", "rekister"],
  next: ["jatka"],
  change: ["vaihda"],
  forgot: ["unoh"],
  password: ["salasana"],
  new: ["uusi"],
  current: ["nykyinen"],
  username: ["käyttäj"],
  message: ["uutiskirje"],
  code: ["koodi"],
  verify: ["vahvist"],
};
