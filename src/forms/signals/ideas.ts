/** What a page's words can tell the detector. */
export type Idea =
  | "signIn"
  | "signUp"
  /** "Already have an account?" */
  | "already"
  /** A button that says nothing of what it does: "Submit", "OK". */
  | "next"
  /** A button that promises another step: "Continue", "Next". */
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
  /** Anything that may name an account: "Member", "ID". It takes in the next two. */
  | "username"
  /** What can only be the name that a person signs in with: "Username", "Login". */
  | "user"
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
  /** What developers call a field that is there to mislead robots or browsers. */
  | "decoy"
  /** Gift cards, whose number and PIN look like a bank's sign-in. */
  | "payment"
  /** Masked, but never a password: a card number, the answer to a question. */
  | "secret"
  /** A card's security code. */
  | "securityCode"
  /** The password or key of something other than the account: a mail server, a network, a file. */
  | "otherSecret"
  /** Somebody else's account, as an administrator sees it: "Edit user". */
  | "otherPerson"
  /** Whom a site's second sign-in form is for: "Partners", "Staff". */
  | "otherAudience"
  /** "Your password", "My account". */
  | "own"
  /** What stands before a name in "New password for ann". */
  | "passwordFor"
  /** What stands before a name in "Signed in as ann". */
  | "greeting"
  /** "Wrong password". */
  | "refusal"
  /** "Your password has been changed". */
  | "success"
  /** A code that comes in a message, not from an authenticator. */
  | "sentCode"
  /** The app that makes codes. */
  | "authenticator"
  /** A code that the user keeps, unlike a one-time code. */
  | "pin"
  | "code"
  | "oneTime"
  | "verify"
  /** What developers call the parts around every page of a site: "header", "sidebar". */
  | "margin"
  /** What they call the page's own part: "main", "content". */
  | "middle"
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
