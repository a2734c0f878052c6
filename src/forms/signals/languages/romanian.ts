import type { Words } from "../ideas.ts";

export const romanian: Words = {
  signIn: ["autentific", "conectare", "conectează", "intră în", "logare"],
  password: ["parol"],
  signUp: ["înregistr", "creează", "cont nou"],
  forgot: ["|uitat"],
  username: ["utilizator"],
  search: ["|caut"],
  confirm: ["repetă", "reintrodu"],
  remember: ["ține mă", "reține"],
  personal: ["prenume"],
};
