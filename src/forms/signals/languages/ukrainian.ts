import type { Words } from "../ideas.ts";

export const ukrainian: Words = {
  refusal: ["невірн", "помилка"],
  success: ["успішно"],
  signIn: ["увійти", "вхід"],
  signUp: ["реєстр"],
  change: ["змін"],
  forgot: ["забул"],
  reset: ["віднов"],
  remember: ["запам"],
  password: ["парол"],
  current: ["поточн"],
  confirm: ["підтвер", "ще раз"],
  username: ["логін", "користувач"],
  email: ["пошт"],
  search: ["пошук"],
  message: ["підпис"],
  verify: ["підтвердж"],
  onward: ["далі", "продовж"],
  accountNumber: ["номер картки", "рахун", "договору"],
};
