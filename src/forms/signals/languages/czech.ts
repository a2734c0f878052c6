import type { Words } from "../ideas.ts";

export const czech: Words = {
  signIn: ["přihl"],
  signUp: ["vytvoř"],
  next: ["pokrač", "další"],
  change: ["změn"],
  forgot: ["zapom"],
  reset: ["obnov"],
  remember: ["pamat"],
  password: ["hesl"],
  new: ["|nové|"],
  current: ["současn"],
  confirm: ["potvr", "znovu"],
  rules: ["znak"],
  username: ["uživatel"],
  search: ["hled"],
  message: ["odběr"],
  verify: ["ověř"],
};
