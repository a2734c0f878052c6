import type { Words } from "../ideas.ts";

export const croatian: Words = {
  signIn: ["prijav"],
  password: ["lozink"],
  onward: ["nastavi", "dalje"],
  forgot: ["zaborav"],
  confirm: ["ponovi", "potvrd"],
  username: ["korisn"],
  remember: ["zapamti"],
};
