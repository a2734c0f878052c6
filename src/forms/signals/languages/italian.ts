import type { Words } from "../ideas.ts";

export const italian: Words = {
  signIn: ["accesso"],
  signUp: ["iscriv"],
  already: ["|già"],
  next: ["avanti", "invia"],
  forgot: ["dimentic"],
  reset: ["reimpost"],
  remember: ["ricorda"],
  new: ["nuov", "scegli"],
  current: ["attuale", "vecchi"],
  confirm: ["conferm", "ripeti"],
  username: ["utente"],
  search: ["cerca"],
  securityCode: ["|di sicur"],
  code: ["codice"],
  otherSecret: ["crittografia"],
  otherPerson: ["modifica utente", "|utenti|"],
  own: ["tua password", "mio account"],
  passwordFor: ["password per"],
  pin: ["codice di accesso", "codice segreto"],
};
