import type { Words } from "../ideas.ts";

export const norwegian: Words = {
  signIn: ["|logg"],
  signUp: ["opret"],
  next: ["neste"],
  change: ["|endre"],
  forgot: ["glem"],
  password: ["passord"],
  new: ["|nytt|", "|ny|"],
  current: ["nåværende"],
  confirm: ["bekr"],
  username: ["bruker"],
  email: ["e post"],
  code: ["kod"],
  oneTime: ["engangs"],
};
