import type { Words } from "../ideas.ts";

export const norwegian: Words = {
  refusal: ["|feil|"],
  signIn: ["|logg"],
  signUp: ["opret"],
  change: ["|endre"],
  forgot: ["glem"],
  password: ["passord"],
  new: ["|nytt|", "|ny|"],
  current: ["nåværende"],
  confirm: ["bekr", "gjenta"],
  username: ["bruker"],
  email: ["e post"],
  code: ["kod"],
  oneTime: ["engangs"],
  onward: ["neste", "fortsett"],
  accountNumber: ["fødselsnummer"],
  terms: ["vilkår"],
  personal: ["etternavn"],
};
