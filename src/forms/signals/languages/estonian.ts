import type { Words } from "../ideas.ts";

export const estonian: Words = {
  signIn: ["logi sisse", "sisene"],
  onward: ["edasi"],
  forgot: ["unusta"],
  password: ["salasõna", "parool"],
  confirm: ["korda", "uuesti"],
  username: ["kasutaja"],
};
