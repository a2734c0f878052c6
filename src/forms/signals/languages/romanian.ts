import type { Words } from "../ideas.ts";

export const romanian: Words = {
  signIn: ["autentific"],
  password: ["parol"],
};
