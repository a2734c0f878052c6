import type { Words } from "../ideas.ts";

export const hungarian: Words = {
  signIn: ["belép", "bejelentk"],
  signUp: ["regisztr"],
  password: ["jelsz"],
  rules: ["karakter"],
};
