import type { Words } from "../ideas.ts";

export const croatian: Words = {
  signIn: ["prijav"],
  password: ["lozink"],
};
