export type FieldRole = "username" | "current-password" | "new-password" | "new-username" | "totp" | "other";

export type FormKind =
  | "sign-in"
  | "username-step"
  | "password-step"
  | "sign-up"
  | "change-password"
  | "reset-password"
  | "one-time-code"
  /** Asks for a name and does not sign in, as the first page of a sign-up does. Nothing is filled into it. */
  | "name-only";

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
  /** `currentPassword` is a plain field that the page swaps for the real one when it gets the focus. */
  hasDummyPassword?: boolean;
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

/** How to know a field again. It holds only what the page itself shows, never a value. Texts are at most 100 long. */
export interface FieldMark {
  name: string;
  id: string;
  label: string;
  /** Its place among its nearest ancestors, such as `form1/div2/input1`. */
  path: string;
  /** Its form's number of fields and the words on its button, such as `2 Sign in`. */
  form: string;
}

/** The fields that a person pointed at. They may lie on different steps of a sign-in. */
export interface TaughtFields {
  username?: FieldMark;
  password?: FieldMark;
  code?: FieldMark;
}

/** What is known of a site besides its markup. A page may come to read this, so none of it is secret. */
export interface Hints {
  /** The person has a login for this site. */
  hasLogin?: boolean;
  /** The names of the fields that those logins were saved from. */
  fieldNames?: { username: string; password: string }[];
  taught?: TaughtFields[];
}

/** A value that a login keeps for a field other than its username and password. */
export interface NamedValue {
  name: string;
  value: string;
  /** The field was masked. */
  hidden?: boolean;
}

export interface DetectOptions {
  hints?: Hints;
  /** Opens closed shadow roots where the caller is able to. Defaults to `element.shadowRoot`. */
  shadowRootOf?: (element: Element) => ShadowRoot | null;
  /** True for the host of something that the caller has drawn on the page, which hides nothing from the person. */
  isOwnOverlay?: (element: Element) => boolean;
  /** True for a field that was a password before a show-password toggle made it text. */
  wasPassword?: (input: HTMLInputElement) => boolean;
}
