import { IS_CODE_STEP, IS_CURRENT_PASSWORD } from "../signals/weights.ts";
import type { Context } from "./context.ts";
import type { Field, Scan } from "./field.ts";
import { mentions, weigh } from "./weigh.ts";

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

/** One field, or one box for each digit. */
export function findCodeFields(fields: Field[]): Field[] {
  const boxes = fields.filter((field) => field.isBox || field.isCode);
  return boxes.length > 3 && boxes.length < 9 ? boxes : boxes.filter((field) => field.isCode).slice(0, 1);
}

/** A lone field that the page around it shows to be for a one-time code. */
export function isCodeStep(field: Field, context: Context, scan: Scan): boolean {
  const evidence = { ...field, words: { ...context.words, field: field.words.any } };
  const isCandidate = field.is.masked || mentions(field.words.any, "code");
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

export function findPasswords(fields: Field[], container: Element): Field[] {
  // Beside a real password field, a plain one of the same name is a stand-in for its placeholder or its echo.
  const hasReal = container.querySelector("input[type=password]");
  const isStandIn = (field: Field) => hasReal && !field.is.masked && !field.is.saysNew;
  const passwords = fields.filter((field) => field.isPassword && !field.isBox);
  const isConfirmed = passwords.some((field) => mentions(field.words.any, "confirm", "new"));
  return isConfirmed ? passwords : passwords.filter((field) => !isStandIn(field));
}

/** Among several passwords, the one that the others replace. */
export function findReplacedPassword(passwords: Field[], hasExtras: boolean, scan: Scan): Field | undefined {
  if (passwords.length < 2) return undefined;
  const scores = passwords.map((field) => weigh(IS_CURRENT_PASSWORD, field, scan.listener));
  const [first = 0, second = 0] = scores;
  const best = Math.max(...scores);
  if (best > 1) return passwords[scores.indexOf(best)];
  // An unmarked first password is the old one when the next is not there to repeat it.
  const next = passwords[1]?.words.any;
  const isRepeated = !next || mentions(next, "confirm");
  const isReplaced = (passwords.length === 3 && !hasExtras) || first - second > 1;
  return first >= 0 && !isRepeated && isReplaced ? passwords[0] : undefined;
}
