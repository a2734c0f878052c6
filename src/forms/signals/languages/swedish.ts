import type { Words } from "../ideas.ts";

export const swedish: Words = {
  signIn: ["|logg"],
  signUp: ["skapa"],
  next: ["nästa"],
  change: ["ändra"],
  forgot: ["glöm"],
  reset: ["återställ"],
  password: ["lösenord"],
  new: ["|nytt|", "|ny|"],
  current: ["nuvarande"],
  confirm: ["bekr"],
  username: ["använda"],
  email: ["e post"],
  message: ["prenumer"],
  code: ["kod"],
  oneTime: ["engangs"],
};
