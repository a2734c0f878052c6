import type { Words } from "../ideas.ts";

export const bulgarian: Words = {
  signIn: ["вход", "влез"],
  forgot: ["забрав"],
  password: ["парол"],
  onward: ["напред", "продълж"],
  username: ["потребител"],
  confirm: ["потвър"],
  email: ["имейл"],
  search: ["търс"],
  remember: ["запомни"],
};
