import type { Words } from "../ideas.ts";

export const polish: Words = {
  signIn: ["zalog", "logowan"],
  signUp: ["rejestr", "załóż", "utwórz"],
  already: ["|już"],
  next: ["dalej"],
  change: ["zmień", "zmian"],
  forgot: ["zapom", "pamiętasz"],
  reset: ["przypomn", "odzysk"],
  remember: ["pamięt"],
  terms: ["regulamin"],
  password: ["hasło", "hasła"],
  new: ["|nowe"],
  current: ["obecne", "|stare"],
  confirm: ["powtórz", "potwierd"],
  rules: ["znak"],
  username: ["użytkown"],
  search: ["szukaj"],
  code: ["kod"],
  verify: ["weryfik"],
};
