/** A labelled field, known to the tests as `id`. */
export const field = (id: string, label: string, attributes = "") =>
  `<p><label>${label} <input data-is="${id}" ${attributes}></label></p>`;

export const password = (id: string, label: string, attributes = "") =>
  field(id, label, `type="password" ${attributes}`);

export const form = (button: string, ...content: string[]) =>
  `<form>${content.join("")}<button type="submit">${button}</button></form>`;

export const NAME = field("name", "Email");
export const PASSWORD = password("secret", "Password");

export const SIGN_IN = "sign-in: username=name current-password=secret";
export const SIGN_UP = "sign-up: new-username=name new-password=secret";
export const USERNAME_STEP = "username-step: username=name";
export const PASSWORD_STEP = "password-step: current-password=secret";
export const CHANGE = "change-password: current-password=old new-password=new new-password=again";
export const CODE = "one-time-code: totp=code";

export const checkbox = (label: string) => field("x", label, 'type="checkbox"');
export const link = (text: string) => `<a href="/elsewhere">${text}</a>`;
