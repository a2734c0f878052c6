import { formLogin } from "../../login/testing/records.ts";
import { fixup } from "../../login/validate.ts";

export const SHOP = "https://shop.example";

export const saved = (id, password, more = {}) => fixup(formLogin({ id, username: id, password, ...more }));

export const sent = (values) => ({
  kind: "sent",
  origin: SHOP,
  username: "",
  isNameTyped: !!values.username,
  password: "",
  newPassword: "",
  usernameField: "",
  passwordField: values.newPassword ? "new" : "password",
  intent: values.newPassword ? "change" : "sign-in",
  action: null,
  ownership: "own",
  addressee: "",
  shownName: "",
  mentionedNames: [],
  ...values,
});

export const named = (username, intent = "sign-in", more = {}) =>
  sent({ username, intent, passwordField: "", ownership: "unsaid", ...more });

export const signedIn = (username, password, more = {}) =>
  sent({ username, password, answer: "accepted", ...more });

export const filled = ({ id, username }) => ({ kind: "filled", origin: SHOP, loginId: id, username });
