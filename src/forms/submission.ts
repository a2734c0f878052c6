import { actionOf } from "./action.ts";
import { collectInputs } from "./detect/tree.ts";
import { readOtherFields } from "./other-fields.ts";
import type { Surroundings } from "./surroundings.ts";
import type { DetectedForm, DetectOptions, NamedValue, Ownership } from "./types.ts";

/** What a form was sent with. A value that it did not have is empty. */
export interface Submission extends Surroundings {
  username: string;
  /** The user entered the name, rather than the page. */
  isNameTyped: boolean;
  password: string;
  newPassword: string;
  usernameField: string;
  passwordField: string;
  action: string | null;
  ownership: Ownership;
  /** Whom the page says a new password is for. */
  addressee: string;
  /** What else was entered to sign in, such as a company or a branch. */
  fields?: NamedValue[];
}

export interface ReadOptions extends DetectOptions {
  /** What the user put in a field, if anything. */
  enteredIn: (field: HTMLInputElement) => string | undefined;
}

/** What a page shows in place of a value that it keeps to itself: "an****34", or stars with one key added. */
const VEILED_NAME = /[*•●]{3}/;
const VEILED_PASSWORD = /^[*•●]{4,}.?$/;

export const nameOf = (field?: HTMLInputElement | null): string =>
  (field?.name || field?.id || "").replace(/\p{Cc}/gu, "").slice(0, 256);

/** A second step often repeats the account in a field that is there for password managers alone. */
const unseenUsername = (form: DetectedForm, options: DetectOptions) =>
  collectInputs(form.container, options).find(
    (field) => field.value && /username|email/.test(field.getAttribute("autocomplete") ?? ""),
  );

/** Passwords count only as the user entered them: what the page writes may be a hash, or a guess. */
export function readSubmission(
  form: DetectedForm,
  surroundings: Surroundings,
  options: ReadOptions,
): Submission | null {
  const entered = (field?: HTMLInputElement | null) => (field && options.enteredIn(field)) ?? "";
  const [newField, confirmation] = form.newPasswords;
  const passwordField = newField ?? form.currentPassword;
  const nameField = form.username ?? unseenUsername(form, options);
  const shownName = nameField && !VEILED_NAME.test(nameField.value) ? nameField.value : "";
  const username = (entered(nameField) || shownName).trim();
  const isMistyped = entered(confirmation) && entered(confirmation) !== entered(newField);
  const password = entered(form.currentPassword);
  const newPassword = entered(newField);
  const hasNews = passwordField ? password || newPassword : username;
  if (!hasNews || isMistyped || VEILED_PASSWORD.test(newPassword || password)) return null;
  return {
    ...surroundings,
    username,
    isNameTyped: !!entered(nameField),
    password,
    newPassword,
    usernameField: nameOf(form.username),
    passwordField: nameOf(passwordField),
    action: actionOf(form, options),
    ownership: form.ownership,
    addressee: form.addressee,
    fields: readOtherFields(form, options.enteredIn, options),
  };
}
