import type { Words } from "../ideas.ts";

export const ukrainian: Words = {
  signIn: ["увійти", "вхід"],
  signUp: ["реєстр"],
  next: ["далі"],
  change: ["змін"],
  forgot: ["забул"],
  reset: ["віднов"],
  remember: ["запам"],
  password: ["парол"],
  current: ["поточн"],
  confirm: ["підтвер"],
  username: ["логін", "користувач"],
  email: ["пошт"],
  search: ["пошук"],
  message: ["підпис"],
  verify: ["підтвердж"],
};
