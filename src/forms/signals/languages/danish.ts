import type { Words } from "../ideas.ts";

export const danish: Words = {
  signUp: ["opret"],
  next: ["næste"],
  forgot: ["glem"],
  password: ["adgangskode"],
  new: ["|ny|"],
  current: ["nuværende"],
  username: ["bruger"],
  code: ["kod"],
  oneTime: ["engangs"],
  verify: ["bekræft"],
};
