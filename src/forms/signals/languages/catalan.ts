import type { Words } from "../ideas.ts";

export const catalan: Words = {
  signIn: ["sessió|", "accés|"],
  onward: ["següent"],
  forgot: ["oblid"],
  password: ["contrasenya"],
  username: ["usuari|"],
  email: ["correu"],
};
