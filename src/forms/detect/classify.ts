import { SIGNS_IN, STARTS_SIGN_IN } from "../signals/weights.ts";
import type { DetectedForm, FormKind } from "../types.ts";
import { readContext } from "./context.ts";
import { describeField, type Field, type Scan } from "./field.ts";
import type { Group } from "./group.ts";
import { findAccount, findCodeFields, findPasswords, findReplacedPassword } from "./roles.ts";
import { mentions, phrase, weigh } from "./weigh.ts";

/** Decides what a group of fields is for, or that it has nothing to do with accounts. */
export function classify(group: Group, scan: Scan): DetectedForm | null {
  const { container, submitter } = group;
  const fields = group.inputs.map((input) => describeField(input, scan));
  const codes = findCodeFields(fields);
  const rest = fields.filter((field) => !codes.includes(field));
  const passwords = findPasswords(rest, container);
  const [first, second] = passwords;
  const account = findAccount(rest, first);
  const extras = rest.filter(
    (field) =>
      !field.isPassword &&
      field !== account &&
      !mentions(field.words.any, "captcha", "search", "code", "password"),
  );

  const verdict = (kind: FormKind, score: number, name?: Field, current?: Field): DetectedForm => ({
    kind,
    score,
    container,
    submitter,
    username: name?.element ?? null,
    currentPassword: current?.element ?? null,
    newPasswords: passwords
      .filter((field) => field !== current && /-(up|password)/.test(kind))
      .slice(0, 2)
      .map((field) => field.element),
    codeFields: kind === "sign-up" ? [] : codes.map((field) => field.element),
  });
  if (!first && codes[0] && !account && !extras[1]) return verdict("one-time-code", 1);
  if (!first && !account) return null;

  const replaced = findReplacedPassword(passwords, !!extras[0], scan);
  // Among profile fields, an address is a setting and not the name that the user signs in with.
  if (replaced) return verdict("change-password", 1, extras[0] ? undefined : account, replaced);

  const context = readContext(group, scan);

  const evidence = {
    element: container,
    words: {
      ...context.words,
      account: account?.words.any,
      password: first?.words.label,
      passwordName: first?.words.name,
      second: second?.words.any,
    },
    is: {
      textArea: context.textArea,
      accountOnly: !!account && !extras[0],
      extraField: !!extras[0],
      moreExtras: !!extras[1],
      personal: extras.some((field) => mentions(field.words.any, "personal")),
      twoAccounts: extras.some((field) => field.accountScore > 2),
      secondPassword: !!second,
      saysUsername: !!account?.is.saysUsername,
      saysCurrent: !!first?.is.saysCurrent,
      saysNew: !!first?.is.saysNew,
    },
  };
  const score = weigh(first ? SIGNS_IN : STARTS_SIGN_IN, evidence, scan.listener);
  if (!first) {
    if (score > 0) return verdict("username-step", score, account);
    return codes[0] && !extras[0] ? verdict("one-time-code", 1, account) : null;
  }

  const { button, heading, form } = context.words;
  // A lone password with nothing said for or against it is being asked for, not chosen.
  if (score > 0 || (score === 0 && !rest[1])) {
    const isSetting =
      (mentions(button, "change") || mentions(account?.words.label, "new")) && !mentions(button, "signIn");
    return account && !isSetting
      ? verdict("sign-in", score, account, first)
      : verdict("password-step", score, undefined, first);
  }
  const purpose = phrase(button, heading, form);
  const resets = account
    ? mentions(purpose, "reset", "forgot", "change") && !mentions(button, "signUp")
    : mentions(purpose, "password") || !mentions(purpose, "signUp");
  return verdict(resets ? "reset-password" : "sign-up", -score, account);
}
