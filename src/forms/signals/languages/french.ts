import type { Words } from "../ideas.ts";

export const french: Words = {
  signIn: ["connexion", "connecte", "s identifier"],
  signUp: ["inscri", "créer"],
  already: ["déjà"],
  next: ["suivant", "valider", "envoyer"],
  change: ["modifi", "enregistrer"],
  forgot: ["oubli", "perdu"],
  reset: ["réinitial"],
  remember: ["souvenir", "rester"],
  terms: ["condition"],
  password: ["|passe|"],
  new: ["nouve", "choisi"],
  current: ["actuel", "ancien"],
  username: ["utilisateur", "pseudo"],
  email: ["courriel"],
  personal: ["prénom", "naissance"],
  search: ["recherch"],
  message: ["abonn"],
  secret: ["réponse"],
  securityCode: ["|de sécur"],
};
