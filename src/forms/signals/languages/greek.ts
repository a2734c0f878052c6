import type { Words } from "../ideas.ts";

export const greek: Words = {
  signIn: ["σύνδεσ"],
  signUp: ["εγγραφ"],
};
