import type { Words } from "../ideas.ts";

export const bulgarian: Words = {
  signIn: ["вход"],
  forgot: ["забрав"],
  password: ["парол"],
};
