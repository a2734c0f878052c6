import type { Words } from "../ideas.ts";

export const czech: Words = {
  refusal: ["nesprávn", "neplatn"],
  signIn: ["přihl"],
  signUp: ["vytvoř", "založit"],
  change: ["změn"],
  forgot: ["zapom"],
  reset: ["obnov"],
  remember: ["pamat"],
  password: ["hesl"],
  new: ["|nové|"],
  current: ["současn"],
  confirm: ["potvr", "znovu", "kontrol", "zopak"],
  rules: ["znak"],
  username: ["uživatel"],
  search: ["hled"],
  message: ["odběr"],
  verify: ["ověř"],
  onward: ["pokrač", "další"],
  accountNumber: ["klientské", "číslo účtu", "zákaznické"],
  personal: ["příjmení"],
  terms: ["souhlas"],
};
