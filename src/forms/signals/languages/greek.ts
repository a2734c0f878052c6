import type { Words } from "../ideas.ts";

export const greek: Words = {
  signIn: ["σύνδεσ", "είσοδ"],
  signUp: ["εγγραφ", "δημιουργ"],
  onward: ["συνέχ", "επόμεν"],
  forgot: ["ξεχάσ", "ξέχασ"],
  password: ["κωδικός πρόσβ", "κωδικού πρόσβ", "συνθηματ"],
  confirm: ["επιβεβ", "επανάλ", "επαλήθ"],
  username: ["χρήστη"],
  search: ["αναζήτ"],
  remember: ["θυμ"],
};
