import type { Words } from "../ideas.ts";

export const lithuanian: Words = {
  signIn: ["prisijung"],
  password: ["slaptaž"],
};
