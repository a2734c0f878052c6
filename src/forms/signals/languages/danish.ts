import type { Words } from "../ideas.ts";

export const danish: Words = {
  refusal: ["forkert", "ugyldig"],
  signUp: ["opret"],
  forgot: ["glem"],
  password: ["adgangskode"],
  new: ["|ny|"],
  current: ["nuværende"],
  username: ["bruger"],
  code: ["kod"],
  oneTime: ["engangs"],
  verify: ["bekræft"],
  onward: ["næste", "fortsæt", "videre"],
  accountNumber: ["kundenummer"],
  confirm: ["gentag"],
  remember: ["|husk"],
  signIn: ["log på"],
  terms: ["betingelser"],
  personal: ["fornavn", "efternavn"],
};
