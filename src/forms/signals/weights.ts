import type { Idea } from "./words.ts";

/**
 * One question's signals. Under a place, each idea has the weight it adds when one of its words is found there.
 * Under `is`, each structural fact has the weight it adds when it holds. A total above zero means yes.
 */
export type Signals<Place extends string, Fact extends string> = {
  name: string;
  bias: number;
  is: Partial<Record<Fact, number>>;
  words: Partial<Record<Place, Partial<Record<Idea, number>>>>;
};

/** `name` is what the developer called the field, `label` what the user reads, and `any` is both. */
export type FieldPlace = "name" | "label" | "any";
export type FieldFact =
  | "masked"
  | "email"
  | "numeric"
  | "codeLength"
  | "tiny"
  | "saysUsername"
  | "saysCurrent"
  | "saysNew"
  | "saysCode"
  | "saysCard"
  | "saysOther";
export type FieldSignals = Signals<FieldPlace, FieldFact>;

export type FormPlace = "button" | "buttonName" | "form" | "heading" | "links" | "choices" | "text" | "page";
export type FormFact =
  | "accountOnly"
  | "oneExtraField"
  | "manyExtraFields"
  | "personalField"
  | "twoAccountFields"
  | "textArea"
  | "hiddenPassword"
  | "saysUsername"
  | "saysCurrent"
  | "saysNew";
export type FormSignals = Signals<FormPlace | "account" | "secret" | "secretName", FormFact>;

export const IS_ACCOUNT_NAME: FieldSignals = {
  name: "account name",
  bias: 0,
  is: { saysUsername: 8, email: 3, saysOther: -3, saysCard: -6, saysCode: -4, tiny: -4 },
  words: {
    name: { username: 2, email: 2, phone: 1 },
    label: { username: 3, email: 3, phone: 1, password: -2 },
    any: { search: -5, captcha: -5, personal: -4, secret: -3, confirm: -1, code: -1 },
  },
};

export const IS_PASSWORD: FieldSignals = {
  name: "password",
  bias: -3,
  is: { masked: 6, saysCurrent: 2, saysNew: 2, saysCard: -9, saysCode: -2, tiny: -2 },
  words: { any: { password: 3, secret: -5, captcha: -4, oneTime: -1 } },
};

export const IS_CODE: FieldSignals = {
  name: "one-time code",
  bias: -4,
  is: { saysCode: 8, numeric: 1, codeLength: 1, email: -8, saysCard: -9, saysOther: -4, saysUsername: -6 },
  words: { any: { code: 2, oneTime: 4, captcha: -9, secret: -6, personal: -6, search: -6, message: -4 } },
};

export const IS_CURRENT_PASSWORD: FieldSignals = {
  name: "current password",
  bias: 0,
  is: { saysCurrent: 1, saysNew: -1 },
  words: { any: { current: 4, new: -2 } },
};

/** Asked of a form with one password: does it want a password the user already has? */
export const SIGNS_IN: FormSignals = {
  name: "signs in",
  bias: 0.5,
  is: {
    accountOnly: 1,
    oneExtraField: -1,
    manyExtraFields: -4,
    personalField: -3,
    twoAccountFields: -3,
    textArea: -3,
    saysCurrent: 3,
    saysNew: -3,
  },
  words: {
    button: { signIn: 6, signUp: -7, change: -2, forgot: -3 },
    buttonName: { signIn: 1, signUp: -2 },
    form: { signIn: 2, signUp: -3, forgot: -2 },
    heading: { signIn: 2, signUp: -3, forgot: -2, new: -1 },
    links: { forgot: 3, signUp: 1, signIn: -1 },
    choices: { remember: 2, terms: -3 },
    text: { rules: -2 },
    secret: { new: -5, current: 5, rules: -3 },
    secretName: { signIn: 1, signUp: -2, new: -2, current: 2 },
    page: { signIn: 1, signUp: -1 },
  },
};

/** Asked of a form with an account name and no password: is it the first step of signing in? */
export const STARTS_SIGN_IN: FormSignals = {
  name: "starts signing in",
  bias: -3,
  is: {
    saysUsername: 3,
    hiddenPassword: 2,
    oneExtraField: -3,
    manyExtraFields: -9,
    personalField: -3,
    twoAccountFields: -3,
    textArea: -9,
  },
  words: {
    button: { signIn: 4, next: 1, signUp: -5, forgot: -6, password: -2, message: -6, search: -6 },
    form: { signIn: 2, signUp: -2, forgot: -5, message: -4, search: -4 },
    heading: { signIn: 3, signUp: -2, forgot: -6, message: -4 },
    links: { forgot: 1, signUp: 1 },
    choices: { remember: 2 },
    account: { username: 1, message: -4, forgot: -4 },
    page: { signIn: 2, signUp: -1, forgot: -3 },
  },
};
