import type { SiteAnswer } from "../forms/answer.ts";
import type { Login } from "../login/login.ts";
import { passwordOf, type Sent, type Step } from "./evidence.ts";
import { couldStandFor, isSameName } from "./names.ts";

/** Why a password may not be the one that its account has now. */
export type Doubt = Exclude<SiteAnswer, "accepted"> | "name-taken" | "other-account";

/** A site that knows a name keeps its password, and many hide that behind the page that a new account gets. */
function signsUpAgain(sent: Sent, before: Step[], target: Login): boolean {
  const naming = [...before, sent].findLast(({ username }) => username);
  const isNamedBySignUp =
    naming?.kind === "sent" && naming.intent === "sign-up" && isSameName(naming.username, target.username);
  const isFirstPassword = !sent.password && sent.intent !== "reset";
  const isSignUp = sent.intent === "sign-up" || (isNamedBySignUp && isFirstPassword);
  const wasJustChosen = before.some((step) => step.kind === "sent" && step.newPassword === target.password);
  return isSignUp && !wasJustChosen;
}

/** People take one account's password for another's, and a site may switch accounts without a form. */
function mayBeAnothers(sent: Sent, target: Login, accounts: Login[]): boolean {
  const name = sent.username || sent.shownName;
  const isProven = sent.answer === "accepted" && !!name && couldStandFor(name, target.username);
  const isAnothers = accounts.some(
    ({ username, password }) => password === sent.password && !isSameName(username, target.username),
  );
  return isAnothers && !sent.newPassword && !isProven;
}

/** `target` is the login whose password would be replaced, among the site's `accounts`. */
export function doubtAbout(
  sent: Sent,
  before: Step[],
  target: Login | undefined,
  accounts: Login[],
): Doubt | undefined {
  if (sent.answer && sent.answer !== "accepted") return sent.answer;
  if (!target || target.password === passwordOf(sent)) return undefined;
  if (signsUpAgain(sent, before, target)) return "name-taken";
  return mayBeAnothers(sent, target, accounts) ? "other-account" : undefined;
}
