export type FieldRole = "username" | "current-password" | "new-password" | "new-username" | "totp" | "other";

export type FormKind =
  | "sign-in"
  | "username-step"
  | "password-step"
  | "sign-up"
  | "change-password"
  | "reset-password"
  | "one-time-code";

/** What a page shows for or against a password being that of the user's own account on the site. */
export type Ownership = "own" | "unsaid" | "doubtful";

/** A group of fields that belong together, with or without a `<form>`. Only fields a person can see are listed. */
export interface DetectedForm {
  kind: FormKind;
  /** The `<form>`, or the closest element that holds the fields and their button. */
  container: Element;
  /** The account name: role `new-username` on a sign-up form, `username` elsewhere. */
  username: HTMLInputElement | null;
  currentPassword: HTMLInputElement | null;
  /** The new password, then its confirmation. */
  newPasswords: HTMLInputElement[];
  /** One field, or one box per digit. */
  codeFields: HTMLInputElement[];
  submitter: HTMLElement | null;
  ownership: Ownership;
  /** The name in "New password for ann", or empty. */
  addressee: string;
  /** How strongly the signals agree. Orders forms of one kind. */
  score: number;
}

export interface DetectOptions {
  /** Opens closed shadow roots where the caller is able to. Defaults to `element.shadowRoot`. */
  shadowRootOf?: (element: Element) => ShadowRoot | null;
  /** True for a field that was a password before a show-password toggle made it text. */
  wasPassword?: (input: HTMLInputElement) => boolean;
}
