import type { Words } from "../ideas.ts";

export const latvian: Words = {
  signIn: ["ieiet", "pieslēg", "ienākt"],
  signUp: ["reģistr"],
  onward: ["turpin", "tālāk"],
  forgot: ["aizmirs"],
  confirm: ["atkārto"],
  username: ["lietotāj"],
};
