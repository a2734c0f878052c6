import type { NamedValue } from "../forms/types.ts";
import type { Login } from "../login/login.ts";
import { passwordOf, type Sent, type Step } from "./evidence.ts";
import { areRivals, couldStandFor, isSameName } from "./names.ts";

/** Whose errand it is, as far as its steps say. */
export interface Account {
  /** Empty when nothing names it. */
  name: string;
  /** The saved login, where Keystile filled it or the old password points to it. */
  loginId?: string;
  /** What was entered to sign in besides a name and a password. */
  fields: NamedValue[];
  /** The latest step that was about this account. */
  step?: Step;
}

const NOBODY: Account = { name: "", fields: [] };

const only = <T>([first, second]: T[]): T | undefined => (second ? undefined : first);

/** How far the errand has come. */
function stageOf({ step }: Account): "none" | "filled" | "named" | "refused" | "signed-in" {
  if (step?.kind !== "sent") return step ? "filled" : "none";
  if (!passwordOf(step)) return "named";
  return step.answer === "refused" && !step.newPassword ? "refused" : "signed-in";
}

/** A lone masked field after the password is a second factor, unless it is the same field being tried again. */
export function isSecondFactor(sent: Sent, earlier: Account): boolean {
  const { step } = earlier;
  if (step?.kind !== "sent" || stageOf(earlier) !== "signed-in") return false;
  if (sent.username || sent.newPassword || sent.ownership === "own") return false;
  return sent.passwordField !== step.passwordField || sent.ownership === "doubtful";
}

/** Whether a form that names nobody is about the account of the steps before it. */
function continues(sent: Sent, earlier: Account, saved: Login[]): boolean {
  const { step, name } = earlier;
  const stage = stageOf(earlier);
  if (step?.kind !== "sent") return stage === "filled" && !!sent.password && sent.ownership === "own";
  if (stage === "named") {
    if (sent.password && sent.newPassword) return step.intent === "sign-in";
    // Any name may begin a new account, but only some forms are reason to touch a saved one.
    if (!saved.some(({ username }) => isSameName(username, name))) return true;
    return step.intent === "sign-in"
      ? !sent.newPassword || sent.ownership === "own"
      : step.intent !== "unknown";
  }
  const isRetry = step.passwordField === sent.passwordField && step.intent === sent.intent;
  if (isRetry && step.answer !== "accepted") return true;
  // Who is signed in says nothing of a new account, or of a link that resets a forgotten password.
  if (stage === "refused" || sent.intent === "sign-up" || sent.intent === "reset") return false;
  if (sent.newPassword && sent.password) return sent.password === passwordOf(step);
  return sent.ownership === "own" && (!!sent.newPassword || sent.intent !== "sign-in");
}

/** The name in the form, else the one beside it, else that of the steps before, else a saved one elsewhere on the page. */
function namedAccount(sent: Sent, earlier: Account, saved: Login[]): Account {
  const { username, addressee, shownName = "", mentionedNames = [] } = sent;
  const name = username || addressee;
  if (name) return isSameName(name, earlier.name) ? earlier : { ...NOBODY, name };

  const savedAs = (shown: string) => saved.filter((login) => couldStandFor(shown, login.username));
  const isOther = (shown: string) =>
    !couldStandFor(shown, earlier.name) && (areRivals(shown, earlier.name) || savedAs(shown).length > 0);
  const onPage = shownName ? [shownName] : mentionedNames;
  // A name that has just been typed outranks the page's mentions, which may be left from an earlier visit.
  const isContradicted =
    stageOf(earlier) === "named" ? !!shownName && isOther(shownName) : onPage.some(isOther);
  const isConfirmed = onPage.some((shown) => couldStandFor(shown, earlier.name));
  if (earlier.name && (isConfirmed || !isContradicted) && continues(sent, earlier, saved)) return earlier;

  if (shownName && !/[*•●…]/.test(shownName)) return { ...NOBODY, name: shownName };
  const mentioned = sent.intent === "sign-up" ? [] : onPage.flatMap(savedAs);
  return { ...NOBODY, name: only([...new Set(mentioned.map((login) => login.username))]) ?? "" };
}

/** The login whose password a change gave as the current one. People reuse passwords, so a rival name rules it out. */
function byOldPassword(sent: Sent, name: string, earlier: Account, saved: Login[]): Login | undefined {
  if (!sent.password || !sent.newPassword || sent.intent === "sign-up") return undefined;
  if (sent.addressee || saved.some(({ username }) => name && isSameName(username, name))) return undefined;
  const owners = saved.filter(({ password }) => password === sent.password);
  const filled = owners.find(({ id }) => id === earlier.loginId);
  // The form changes the account's address too.
  if (filled && sent.isNameTyped) return filled;
  const owner = filled ?? only(owners);
  return owner && !areRivals(name || (sent.shownName ?? ""), owner.username) ? owner : undefined;
}

/** Whose password or name a form sends, given the account of the steps before it. */
export function accountOf(sent: Sent, earlier: Account, saved: Login[]): Account {
  const named = namedAccount(sent, earlier, saved);
  // A login that was filled and then typed over is not the one that the old password belongs to.
  const isOnlyFilled = named === earlier && stageOf(earlier) === "filled" && !sent.username;
  const owner = byOldPassword(sent, isOnlyFilled ? "" : named.name, earlier, saved);
  const account = owner ? { ...NOBODY, name: owner.username, loginId: owner.id } : named;
  const carried = stageOf(account) === "signed-in" ? [] : account.fields;
  const fields = new Map([...carried, ...(sent.fields ?? [])].map((field) => [field.name, field]));
  return { ...account, fields: [...fields.values()], step: sent };
}

/** A sign-up that has had a name may go on to ask for a phone number. */
const isLaterPhoneNumber = (sent: Sent, earlier: Account) =>
  stageOf(earlier) === "named" &&
  !passwordOf(sent) &&
  sent.intent !== "sign-in" &&
  /^[\d\s()+-]+$/.test(sent.username);

/** The account that a site's steps end with. */
export function accountAfter(steps: Step[], saved: Login[]): Account {
  return steps.reduce<Account>((account, step) => {
    if (step.kind === "filled") {
      const { username: name, loginId } = step;
      // Filling the password of the account that has just been named leaves the errand where it is.
      const goesOn = stageOf(account) === "named" && isSameName(name, account.name);
      return goesOn ? { ...account, loginId } : { ...NOBODY, name, loginId, step };
    }
    const isAside = !!passwordOf(step) && (step.ownership === "doubtful" || isSecondFactor(step, account));
    return isAside || isLaterPhoneNumber(step, account) ? account : accountOf(step, account, saved);
  }, NOBODY);
}

/** Whether a password comes straight after its account's name, or is that password being tried again. */
export const followsName = (sent: Sent, earlier: Account): boolean =>
  stageOf(earlier) === "named" ||
  (earlier.step?.kind === "sent" &&
    earlier.step.answer !== "accepted" &&
    !earlier.step.username &&
    !sent.newPassword &&
    earlier.step.passwordField === sent.passwordField);
