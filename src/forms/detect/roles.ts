import { IS_CODE_STEP, IS_CURRENT_PASSWORD } from "../signals/weights.ts";
import type { Context } from "./context.ts";
import type { Field, Scan } from "./field.ts";
import { textBeside } from "./text.ts";
import { mentions, phrase, weigh } from "./weigh.ts";

/** Any field before a password is taken for the account name, unless its score is below this. */
const LEAST_SCORE_BEFORE_PASSWORD = -3;

/** The likeliest account name; of equals, the one nearest the password. */
export function findAccount(fields: Field[], password?: Field): Field | undefined {
  const best = (candidates: Field[], least: number) =>
    candidates
      .filter((field) => !field.isPassword && field.accountScore >= least)
      .reverse()
      .sort((a, b) => b.accountScore - a.accountScore)[0];
  if (!password) return best(fields, 1);
  return best(fields.slice(0, fields.indexOf(password)), LEAST_SCORE_BEFORE_PASSWORD) ?? best(fields, 2);
}

/** With a button that signs in, the field before the password is the account name, however it is labelled. */
export function lastResortAccount(fields: Field[], password: Field): Field | undefined {
  const before = fields[fields.indexOf(password) - 1];
  const isOut =
    !before || before.is.masked || mentions(before.words.any, "search", "captcha", "oneTime", "password");
  return isOut ? undefined : before;
}

/** One field, or one box for each digit. */
export function findCodeFields(fields: Field[]): Field[] {
  const boxes = fields.filter((field) => field.isBox || field.isCode);
  return boxes.length > 3 && boxes.length < 9 ? boxes : boxes.filter((field) => field.isCode).slice(0, 1);
}

/** Whether a field could be all that a code step has, whatever it is called. */
export const mayBeCodeStep = ({ is, words }: Field): boolean =>
  !is.searchBox && !is.email && !mentions(words.label, "search");

/** A lone field that the page around it shows to be for a one-time code. */
export function isCodeStep(field: Field, context: Context, scan: Scan): boolean {
  const { label, any } = field.words;
  const said = phrase(label, context.heading, textBeside(field.element, true, scan), context.text);
  const isAskedFor =
    mayBeCodeStep(field) &&
    !mentions(any, "captcha") &&
    (mentions(label, "code") || !mentions(label, "username", "email", "phone", "password")) &&
    mentions(said, "code") &&
    mentions(said, "oneTime", "verify");
  // What the page tells the user outweighs what its developer called the field.
  const evidence = {
    element: field.element,
    is: { ...field.is, isAskedFor },
    words: { ...context.words, field: isAskedFor ? label : any },
  };
  const isCandidate = isAskedFor || field.is.masked || mentions(any, "code");
  return isCandidate && weigh(IS_CODE_STEP, evidence, scan.listener) > 0;
}

/**
 * Leaves out the masked fields that hold some other secret, such as a token or a mail server's password.
 * What a sign-in asks for is the account's password by any name.
 */
export function withoutOtherSecrets(passwords: Field[], hasAccount: boolean, context: Context): Field[] {
  const isNamedPassword = (field: Field) => mentions(field.words.any, "password");
  const hasNamedPassword = passwords.some(isNamedPassword);
  const isOther = (field: Field) =>
    mentions(field.words.any, "otherSecret") ||
    (hasNamedPassword && !isNamedPassword(field) && mentions(field.words.any, "code"));
  const own = passwords.filter((field) => !isOther(field));
  // "Repeat it" belongs to the secret before it.
  if (own.some((field) => field === passwords[0] || !mentions(field.words.any, "confirm"))) return own;
  const signsIn = mentions(context.words.button, "signIn") && (hasAccount || hasNamedPassword);
  return signsIn ? passwords.slice(0, 1) : [];
}

/** A plain field that gives way to a hidden password field when it gets the focus. */
export function findDummyPassword(fields: Field[], container: Element): Field | undefined {
  if (fields.some((field) => field.is.masked)) return undefined;
  const hidden = container.querySelectorAll("input[type=password]");
  const isBeside = (field: Field) =>
    [field.element.nextElementSibling, field.element.previousElementSibling].includes(hidden[0] ?? container);
  const dummies = fields.filter(
    (field, index) =>
      field.accountScore < 3 &&
      !field.is.saysNew &&
      !field.isCode &&
      (mentions(field.words.any, "password") || (index > 0 && field.accountScore === 0 && isBeside(field))),
  );
  return hidden.length > 0 && dummies.length === 1 ? dummies[0] : undefined;
}

export function findPasswords(fields: Field[], container: Element): Field[] {
  // Beside a real password field, a plain one of the same name is a dummy for its placeholder or its echo.
  const hasReal = container.querySelector("input[type=password]");
  const isDummyPassword = (field: Field) => hasReal && !field.is.masked && !field.is.saysNew;
  const passwords = fields.filter((field) => field.isPassword && field.element.maxLength !== 1);
  const isConfirmed = passwords.some((field) => mentions(field.words.any, "confirm", "new"));
  return isConfirmed ? passwords : passwords.filter((field) => !isDummyPassword(field));
}

/** Whether a second password only mirrors the first, as for a show-password toggle: it has its label, and no name of its own. */
export const isMirror = (first: Field, second: Field): boolean =>
  first.element.name !== "" &&
  ["", first.element.name].includes(second.element.name) &&
  mentions(first.words.label, "password") &&
  first.words.label === second.words.label &&
  !mentions(second.words.name, "confirm");

/** Whether a second password is named or labelled as the first is, as a confirmation would be. */
export function areSameRecord(first: Field, second: Field): boolean {
  if (mentions(second.words.any, "pin", "code") && !mentions(second.words.any, "password")) return false;
  const stem = ({ element }: Field) => (element.name || element.id).toLowerCase().replace(/[\W\d_]/g, "");
  const isRenamed = first.element.name !== second.element.name || first.element.id !== second.element.id;
  const isAlike = stem(first) !== "" && stem(second).includes(stem(first));
  const areLabelledAlike = [first, second].every(({ words }) => mentions(words.label, "password"));
  const isCopy = !isRenamed && stem(first) !== "";
  return (
    (!isCopy && (isAlike || areLabelledAlike)) ||
    (second.is.saysNew && first.is.saysNew && mentions(second.words.any, "password"))
  );
}

/** Among several passwords, the one that the others replace. */
export function findReplacedPassword(
  { account, passwords, extras }: { account?: Field; passwords: Field[]; extras: Field[] },
  context: Context,
  scan: Scan,
): Field | undefined {
  if (passwords.length < 2) return undefined;
  // Two passwords to open an account with are one and its confirmation, whatever their attributes say.
  const { button, heading } = context.words;
  const signsUp = [button, heading].some(
    (words) => mentions(words, "signUp") && !mentions(words, "password"),
  );
  if (signsUp && !passwords.some(({ words }) => mentions(words.label, "current"))) return undefined;
  const scores = passwords.map((field) => weigh(IS_CURRENT_PASSWORD, field, scan.listener));
  const [first = 0, second = 0] = scores;
  const best = Math.max(...scores);
  if (best > 1) return passwords[scores.indexOf(best)];
  // An unmarked first password is the old one when the next is not there to repeat it.
  const next = passwords[1]?.words.any;
  const isRepeated = !next || mentions(next, "confirm");
  // Sign-ups misuse `autocomplete` too, so beside an account name it takes words as well.
  const leastLead = account && !mentions(phrase(button, heading), "change") ? 2 : 1;
  const isReplaced = (passwords.length === 3 && extras.length === 0) || first - second > leastLead;
  return first >= 0 && !isRepeated && isReplaced ? passwords[0] : undefined;
}
