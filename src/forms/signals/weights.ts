import type { Idea } from "./ideas.ts";

/**
 * One question's signals. Under a place, each idea has the weight it adds when one of its words is found there.
 * Under `is`, each structural fact has the weight it adds when it holds. A total above zero means yes.
 */
export type Signals<Source extends string, Fact extends string> = {
  bias: number;
  is: Partial<Record<Fact, number>>;
  words: Partial<Record<Source, Partial<Record<Idea, number>>>>;
};

/**
 * `name` is what the developer called the field, `label` what the user reads, and `any` is both. `ownName` leaves out
 * what a name shares with its neighbours', as `login` in `login[domain]`.
 */
export type FieldSource = "name" | "ownName" | "label" | "any";

/** The `says` facts come from the `autocomplete` attribute. */
export type FieldFact =
  | "masked"
  | "email"
  | "searchBox"
  | "numeric"
  | "codeLength"
  | "tiny"
  | "saysUsername"
  | "saysCurrent"
  | "saysNew"
  | "saysCode"
  | "saysCard"
  | "saysOther"
  /** It has the name of the field that a saved login's username came from. */
  | "savedName"
  /** It asks for a company or a branch, and not for "Company email". */
  | "namesTenant"
  /** It asks for an account number, with no word of a password. */
  | "namesNumber"
  /** Its label says "Password", and nothing says that it is for one use. */
  | "namesLastingPassword"
  /** Its own handler makes it a password field. */
  | "becomesMasked";
export type FieldSignals = Signals<FieldSource, FieldFact>;

/** The places around a form's fields. `footer` is the text after its button, and `choices` its checkboxes. */
export type FormSource =
  | "button"
  | "linkAsButton"
  | "buttonName"
  | "form"
  | "heading"
  | "links"
  | "choices"
  | "text"
  | "footer"
  | "page";
export type FormFact =
  | "accountOnly"
  | "extraField"
  | "moreExtras"
  | "personal"
  | "twoAccounts"
  | "textArea"
  | "secondPassword"
  /** The second password is named like the first, as a confirmation is and a PIN is not. */
  | "duplicatePasswords"
  /** The second password has the first one's label, and is not sent apart from it. */
  | "mirroredPassword"
  /** A password field waits out of sight for the next step. */
  | "hiddenPassword"
  /** A field to confirm the password in waits out of sight. */
  | "hiddenConfirmation"
  /** Its first button signs up, but another of equal standing goes on or signs in. */
  | "twoWays"
  /** The account name is the only field, and the person has a login for the site. */
  | "loneWithLogin"
  | "savedName"
  | "inMargin"
  | "saysUsername"
  | "saysCurrent"
  | "saysNew";
export type FormSignals = Signals<FormSource | "account" | "password" | "passwordName" | "second", FormFact>;

export const IS_ACCOUNT_NAME: FieldSignals = {
  bias: 0,
  is: {
    saysUsername: 8,
    savedName: 7,
    email: 2,
    namesTenant: -3,
    searchBox: -4,
    saysOther: -3,
    saysCard: -6,
    saysCode: -4,
    tiny: -3,
  },
  words: {
    name: { username: 1, email: 1, phone: 1 },
    ownName: { username: 1, user: 1.5, email: 1.5 },
    label: { username: 3, user: 2, email: 4.5, phone: 1, password: -2 },
    any: {
      accountNumber: 1,
      search: -5,
      captcha: -5,
      personal: -4,
      secret: -3,
      oneTime: -3,
      confirm: -1,
      code: -1,
    },
  },
};

export const IS_PASSWORD: FieldSignals = {
  bias: -3,
  is: {
    masked: 7,
    becomesMasked: 5,
    namesNumber: -4,
    email: -3,
    saysCurrent: 2,
    saysNew: 2,
    saysCard: -9,
    saysCode: -2,
    tiny: -1,
  },
  words: {
    name: { password: 2 },
    label: { password: 2, email: -2, username: -1, forgot: -1, reset: -1 },
    any: { secret: -7, securityCode: -4, captcha: -4, oneTime: -1 },
  },
};

export const IS_CODE: FieldSignals = {
  bias: -4,
  is: {
    saysCode: 8,
    numeric: 1,
    codeLength: 1,
    email: -8,
    saysCard: -9,
    saysOther: -4,
    saysUsername: -6,
    namesTenant: -4,
    namesLastingPassword: -4,
  },
  words: {
    name: { password: -2, username: -1 },
    label: { password: -2 },
    any: {
      accountNumber: -4,
      code: 2,
      oneTime: 7,
      verify: 3,
      captcha: -9,
      secret: -6,
      personal: -6,
      search: -6,
      message: -2,
    },
  },
};

/** Asked of each password on a form with several. The highest above zero is the one being replaced. */
export const IS_CURRENT_PASSWORD: FieldSignals = {
  bias: 0,
  is: { saysCurrent: 1, saysNew: -1 },
  words: { name: { current: 4, new: -3 }, label: { current: 4, new: -3 }, any: { confirm: -2 } },
};

/** Asked of a form with a password: does it want one that the user already has? */
export const SIGNS_IN: FormSignals = {
  bias: 0,
  is: {
    accountOnly: 1,
    extraField: -1,
    moreExtras: -3,
    personal: -3,
    twoAccounts: -3,
    textArea: -3,
    secondPassword: -7,
    duplicatePasswords: -9,
    mirroredPassword: -4,
    hiddenConfirmation: -2,
    twoWays: 5,
    savedName: 1.5,
    saysCurrent: 3,
    saysNew: -3,
  },
  words: {
    button: { signIn: 7, signUp: -7, password: -2, reset: -4, message: -2 },
    // A link that stands in for the button may only lead to the other form, so it takes some of that back.
    linkAsButton: { signIn: -3, signUp: 3 },
    buttonName: { signIn: 1, signUp: -2 },
    form: { signIn: 2, signUp: -3, reset: -2 },
    heading: { signIn: 2.5, signUp: -3, already: 3, reset: -2, new: -1 },
    links: { forgot: 4, reset: 1, signUp: 1, signIn: -1 },
    choices: { remember: 2.5, terms: -3, message: -2 },
    // Scripts often make a link of plain text.
    text: { forgot: 3, rules: -2, terms: -1 },
    footer: { forgot: 2, already: -3 },
    password: { new: -6, current: 9, rules: -3 },
    passwordName: { signIn: 1, signUp: -2, new: -2, current: 4 },
    second: { confirm: -9, new: -9 },
    page: { signIn: 1, signUp: -1 },
  },
};

/** Asked of a form with an account name and no password: is it the first step of signing in? */
export const STARTS_SIGN_IN: FormSignals = {
  bias: -2.5,
  is: {
    saysUsername: 3,
    loneWithLogin: 3,
    savedName: 1,
    hiddenPassword: 2,
    hiddenConfirmation: -4,
    twoWays: 5,
    inMargin: -2,
    extraField: -3,
    moreExtras: -2,
    personal: -3,
    twoAccounts: -3,
    textArea: -9,
  },
  words: {
    button: {
      signIn: 5,
      onward: 3,
      next: 0.5,
      signUp: -6,
      reset: -6,
      change: -4,
      password: -2,
      message: -6,
      search: -6,
      payment: -6,
    },
    form: { signIn: 2, signUp: -3, forgot: -5, reset: -5, message: -5, search: -4 },
    heading: {
      signIn: 4,
      already: 1,
      signUp: -4,
      forgot: -8,
      reset: -8,
      change: -4,
      message: -5,
      payment: -4,
    },
    links: { forgot: 1, signUp: 1, provider: 1, signIn: -1 },
    choices: { remember: 2, message: -2 },
    text: { reset: -4, forgot: -2, message: -3 },
    footer: { already: -3 },
    account: { username: 1, user: 1, message: -4, forgot: -4, reset: -4, new: -4, secret: -5, payment: -6 },
    page: { signIn: 2, signUp: -1, forgot: -4, reset: -4 },
  },
};

export type ChoiceFact = "savedUsername" | "savedPassword" | "inMargin" | "inMiddle" | "wide" | "farDown";

/** Asked of each of a page's sign-in forms, and added to how sure that form is: is it the one that the person means? */
export const IS_MEANT: Signals<"heading" | "form" | "button", ChoiceFact> = {
  bias: 0,
  is: { savedUsername: 4, savedPassword: 4, inMargin: -3, inMiddle: 1, wide: 1, farDown: -1 },
  words: { heading: { otherAudience: -4 }, form: { otherAudience: -2 }, button: { otherAudience: -2 } },
};

/** Asked of a form's only field, when it has not said by itself that it takes a one-time code. */
export const IS_CODE_STEP: Signals<FormSource | "field", FieldFact | "isAskedFor"> = {
  bias: -3,
  is: {
    isAskedFor: 3,
    masked: 1,
    codeLength: 1,
    numeric: 1,
    email: -9,
    saysUsername: -9,
    saysCurrent: -4,
    saysCard: -9,
  },
  words: {
    field: {
      code: 2,
      password: -5,
      pin: -4,
      username: -4,
      phone: -4,
      personal: -9,
      message: -9,
      captcha: -9,
      secret: -9,
      search: -9,
    },
    heading: { oneTime: 4, verify: 2 },
    text: { oneTime: 2, verify: 1 },
    form: { oneTime: 3 },
    page: { oneTime: 2 },
  },
};

export type OwnerFact =
  | "signsInByName"
  | "replacesPassword"
  | "choosesPassword"
  | "saysCurrent"
  | "extraField"
  | "picksUser"
  | "addressHasId";

/** Asked of a form with a password: is it the password of the account that the user signs in with? */
export const IS_OWN_PASSWORD: Signals<FormSource | "password", OwnerFact> = {
  bias: -1,
  is: {
    signsInByName: 3,
    replacesPassword: 3,
    choosesPassword: 1,
    saysCurrent: 2,
    extraField: -1,
    picksUser: -6,
    addressHasId: -4,
  },
  words: {
    password: { password: 1, own: 2, otherPerson: -6, otherSecret: -4, pin: -2 },
    button: { signIn: 4, signUp: 1, otherPerson: -6, otherSecret: -4 },
    heading: { signIn: 2, reset: 1, forgot: 2, own: 4, otherPerson: -8, otherSecret: -4 },
    links: { forgot: 2 },
    choices: { remember: 1, otherPerson: -6 },
    page: { signIn: 1, reset: 2, forgot: 2, otherPerson: -2 },
  },
};
