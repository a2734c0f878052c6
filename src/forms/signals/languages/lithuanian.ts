import type { Words } from "../ideas.ts";

export const lithuanian: Words = {
  signIn: ["prisijung"],
  password: ["slaptaž"],
  onward: ["tęsti", "toliau"],
  forgot: ["pamirš"],
  confirm: ["pakarto"],
  username: ["vartotoj", "naudotoj", "prisijungimo vard"],
  email: ["el pašt"],
  remember: ["prisimin"],
  reset: ["priminim", "atkurt"],
};
