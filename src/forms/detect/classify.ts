import { SIGNS_IN, STARTS_SIGN_IN } from "../signals/weights.ts";
import type { DetectedForm, FormKind } from "../types.ts";
import { castGroup, type Cast } from "./cast.ts";
import type { Context } from "./context.ts";
import type { Field, Scan } from "./field.ts";
import type { Group } from "./group.ts";
import { addresseeOf, judgeOwnership } from "./ownership.ts";
import { regionOf } from "./region.ts";
import { areSameRecord, findReplacedPassword, isMirror } from "./roles.ts";
import { isRendered } from "./visibility.ts";
import { mentions, phrase, weigh } from "./weigh.ts";

interface Verdict {
  kind: FormKind;
  score: number;
  name?: Field;
  current?: Field;
}

const CHOOSES_PASSWORD: FormKind[] = ["sign-up", "change-password", "reset-password"];

const isAddress = (field?: Field) =>
  !!field && (field.is.email || mentions(field.words.any, "email", "phone"));

/** Above zero when the form signs in, or is the first step of that. */
function signInScore(
  { account, passwords, extras }: Cast,
  context: Context,
  element: Element,
  scan: Scan,
): number {
  const [first, second] = passwords;
  const inMargin = !!account && regionOf(account.element, scan) === "margin";
  const isMirrored = !!first && !!second && isMirror(first, second);
  const { button } = context.words;
  const unseen = [...element.querySelectorAll<HTMLInputElement>("input[type=password]")].filter(
    (input) => !isRendered(input),
  );
  const evidence = {
    element,
    words: {
      ...context.words,
      // A title says nothing of the form that the site puts on every page.
      page: inMargin ? undefined : context.words.page,
      account: account?.words.any,
      password: first?.words.label,
      passwordName: first?.words.name,
      second: second?.words.any,
    },
    is: {
      textArea: context.textArea,
      accountOnly: !!account && extras.length === 0,
      extraField: extras.length > 0,
      moreExtras: extras.length > 1,
      personal: extras.some((field) => mentions(field.words.any, "personal") && !field.is.namesTenant),
      twoAccounts: extras.some((field) => field.accountScore > 2) && [account, ...extras].some(isAddress),
      secondPassword: !!second && !isMirrored,
      mirroredPassword: isMirrored,
      duplicatePasswords: !!first && !!second && !isMirrored && areSameRecord(first, second),
      hiddenPassword: !first && unseen.length > 0,
      hiddenConfirmation:
        !second && unseen.some((input) => mentions(phrase(input.name, input.id), "confirm")),
      twoWays:
        mentions(button, "signUp") &&
        !mentions(button, "signIn") &&
        mentions(context.rivals, "signIn", "onward"),
      loneWithLogin: !!scan.hints?.hasLogin && extras.length === 0,
      savedName: !!account?.is.savedName,
      inMargin,
      saysUsername: !!account?.is.saysUsername,
      saysCurrent: !!first?.is.saysCurrent,
      saysNew: !!first?.is.saysNew,
    },
  };
  return weigh(first ? SIGNS_IN : STARTS_SIGN_IN, evidence, scan.listener);
}

function judgeWithoutPassword({ account, codes, extras }: Cast, score: number): Verdict | null {
  if (score > 0) return { kind: "username-step", score, name: account };
  return codes.length > 0 && extras.length === 0 ? { kind: "one-time-code", score: 1, name: account } : null;
}

function judgeWithPassword({ account, passwords, size }: Cast, score: number, context: Context): Verdict {
  const { button, heading, form } = context.words;
  // A bank may ask for a PIN or a security number first.
  const current = passwords.find(({ words }) => mentions(words.any, "password")) ?? passwords[0];
  // A lone password with nothing said for or against it is being asked for, not chosen.
  if (score > 0 || (score === 0 && size === 1)) {
    const isSetting =
      (mentions(button, "change") || mentions(account?.words.label, "new")) && !mentions(button, "signIn");
    if (account && !isSetting) return { kind: "sign-in", score, name: account, current };
    return { kind: "password-step", score, current };
  }
  const purpose = phrase(button, heading, form);
  const resets = account
    ? mentions(purpose, "reset", "forgot", "change") && !mentions(button, "signUp")
    : mentions(purpose, "password") || !mentions(purpose, "signUp");
  return { kind: resets ? "reset-password" : "sign-up", score: -score, name: account };
}

function judge(cast: Cast, context: Context, container: Element, scan: Scan): Verdict | null {
  const { account, passwords, codes, extras } = cast;
  if (passwords.length === 0 && !account) {
    return codes.length > 0 && extras.length < 2 ? { kind: "one-time-code", score: 1 } : null;
  }
  const replaced = findReplacedPassword(cast, context, scan);
  if (replaced) {
    // Among profile fields, an address is a setting and not the name that the user signs in with.
    const name = extras.length > 0 ? undefined : account;
    return { kind: "change-password", score: 1, name, current: replaced };
  }
  const score = signInScore(cast, context, container, scan);
  return passwords.length > 0 ? judgeWithPassword(cast, score, context) : judgeWithoutPassword(cast, score);
}

/** Decides what a group of fields is for, or that it has nothing to do with accounts. */
export function classify(group: Group, scan: Scan): DetectedForm | null {
  const { container, submitter } = group;
  const sorted = castGroup(group, scan);
  if (!sorted) return null;
  const { cast, context, dummy } = sorted;
  const verdict = judge(cast, context, container, scan);
  if (!verdict) return null;

  const { kind, score, name, current } = verdict;
  const chosen = CHOOSES_PASSWORD.includes(kind) ? cast.passwords.filter((field) => field !== current) : [];
  const password = chosen[0] ?? current;
  const shape = { isRepeated: chosen.length > 1, hasExtras: cast.extras.length > 0 };
  return {
    kind,
    score,
    container,
    submitter,
    username: name?.element ?? null,
    currentPassword: current?.element ?? null,
    hasDummyPassword: !!dummy && dummy === current,
    newPasswords: chosen.slice(0, 2).map((field) => field.element),
    codeFields: kind === "sign-up" ? [] : cast.codes.map((field) => field.element),
    ownership: password ? judgeOwnership({ kind, password, ...shape }, context, scan) : "unsaid",
    addressee: chosen.length > 0 ? addresseeOf(context) : "",
  };
}
