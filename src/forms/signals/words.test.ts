import { expect, test } from "vitest";
import { mentions, phrase } from "../detect/weigh.ts";
import { WORDS } from "./words.ts";

test.each(Object.entries(WORDS))(
  "every word for %s can be found, and none matches everything",
  (idea, words) => {
    const unfound = words.split(/\s+/).filter((word) => !mentions(phrase(word), idea));
    expect(unfound).toEqual([]);
    expect(words).toMatch(/^[\p{L}\p{M}\d_\s]+$/u);
    expect(mentions(phrase("zzz"), idea)).toBe(false);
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
