import { expect, test } from "vitest";
import { mentions, phrase } from "../detect/weigh.ts";
import { LANGUAGES } from "./words.ts";

test.each(Object.entries(LANGUAGES))(
  "every %s word can be found, and none matches everything",
  (_name, ideas) => {
    for (const [idea, words] of Object.entries(ideas)) {
      expect(words.filter((word) => !mentions(phrase(word), idea))).toEqual([]);
      expect(words.filter((word) => !/^\|?[\p{L}\p{M}\d]+( [\p{L}\p{M}\d]+)*\|?$/u.test(word))).toEqual([]);
      expect(mentions(phrase("zzz"), idea)).toBe(false);
    }
  },
);

test.each([
  ["ctl00$LogIn_button", "signIn", true],
  ["INICIAR SESION", "signIn", true],
  ["Blog index", "signIn", false],
  ["Industrial supplies", "signUp", false],
  ["Actualizar contraseña", "current", false],
  ["Passwort noch einmal", "oneTime", false],
])("%s mentions %s: %s", (text, idea, expected) => {
  expect(mentions(phrase(text), idea)).toBe(expected);
});
