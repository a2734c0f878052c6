/** What a page's words can tell the detector. */
export type Idea =
  | "signIn"
  | "signUp"
  /** "Already have an account?" */
  | "already"
  /** A button that says nothing of what it does: "Continue", "Submit", "OK". */
  | "next"
  /** Of those, one that promises another step: "Continue", "Next". */
  | "onward"
  /** "Change", "Save", "Settings". */
  | "change"
  | "forgot"
  | "reset"
  /** "Remember me". */
  | "remember"
  /** "I accept the terms". */
  | "terms"
  | "password"
  | "new"
  | "current"
  /** "Confirm", "Repeat". */
  | "confirm"
  /** "At least 8 characters". */
  | "rules"
  | "username"
  /** A number that a bank or a utility knows its customer by. */
  | "accountNumber"
  /** What a third field asks for: a company, a branch, a domain. */
  | "tenant"
  | "email"
  | "phone"
  /** A name, an address or a birthday. */
  | "personal"
  | "search"
  /** Newsletters, comments and coupons. */
  | "message"
  | "captcha"
  /** Masked, but never a password: a card number, the answer to a question. */
  | "secret"
  /** A card's security code. */
  | "securityCode"
  /** The password or key of something other than the account: a mail server, a network, a file. */
  | "otherSecret"
  /** Somebody else's account, as an administrator sees it: "Edit user". */
  | "otherPerson"
  /** "Your password", "My account". */
  | "own"
  /** What stands before a name in "New password for ann". */
  | "passwordFor"
  /** A code that the user keeps, unlike a one-time code. */
  | "pin"
  | "code"
  | "oneTime"
  | "verify"
  /** Another site to sign in with. */
  | "provider"
  /** A button that does not send its form: "Show", "Cancel". */
  | "aside";

/**
 * One language's words for each idea.
 *
 * A word is found anywhere in a text, so the stem "regist" covers "register" and "registration". A `|` marks where a
 * word must begin or end: "|go|" is not found in "logo". Letter case, accents and punctuation are ignored, and a name
 * such as `logIn_button` is read as "log in button".
 */
export type Words = Partial<Record<Idea, string[]>>;
