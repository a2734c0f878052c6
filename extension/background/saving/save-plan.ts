import type { Submission } from "../../../src/forms/submission.ts";
import { judgeLogin, judgeOrigin } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/record.ts";

export interface SavePlan {
  /** Saving would add nothing to the vault. */
  isUnchanged: boolean;
  password: string;
  /** The username to propose. */
  username: string;
  /** The login that each username would update. Any other makes a new one. */
  updates: Map<string, Login>;
}

export const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/**
 * What a submitted form means for the saved logins.
 * `chosenId` is the login that the user last filled in this tab, which settles a tie.
 */
export function planSave(submission: Submission, origin: string, near: Login[], chosenId?: string): SavePlan {
  const { username, action, isSignUp, newPassword } = submission;
  const password = newPassword || submission.password;
  const isChange = !!newPassword && !isSignUp;
  const isExact = (login: Login) => judgeOrigin(login, origin).match === "exact";
  const rank = (login: Login) =>
    Number(login.username === username) * 4 + Number(login.id === chosenId) * 2 + Number(isExact(login));
  const related = near
    .filter((login) => login.formActionOrigin !== null && judgeOrigin(login, origin).match)
    .sort((a, b) => rank(b) - rank(a) || b.timeLastUsed - a.timeLastUsed);

  // A login that this sign-in form would refuse is of no use here, so one that works is worth saving beside it.
  const usable = newPassword
    ? related
    : related.filter((login) => judgeLogin(login, { origin, action }).match);
  // Another subdomain may keep accounts of its own, unless this is where the password is being changed.
  const updatable = isChange ? usable : usable.filter(isExact);
  const isNamed = (login: Login) => isSameName(login.username, username);
  const hasOldPassword = (login: Login) => login.password === submission.password;

  const hadThisPassword = isChange ? updatable.filter(hasOldPassword) : [];
  const named = username ? updatable.filter(isNamed) : [];
  const onlyOrChosen = (logins: Login[]) =>
    logins[1] ? logins.find(({ id }) => id === chosenId) : logins[0];
  const target = username
    ? (named.find(hasOldPassword) ??
      named[0] ??
      onlyOrChosen(hadThisPassword) ??
      updatable.find((login) => !login.username && login.password === password))
    : isSignUp
      ? undefined
      : onlyOrChosen(hadThisPassword[0] ? hadThisPassword : updatable);

  const proposed = target?.username || username;
  const updates = new Map(updatable.toReversed().map((login) => [login.username, login]));
  if (target) updates.set(proposed, target);
  const isKnown = (login: Login) => login.password === password && (!username || isNamed(login));
  // Another account may share the password that this one is being changed to.
  const isUnchanged = isChange && target ? target.password === password : usable.some(isKnown);
  return { isUnchanged, password, username: proposed, updates };
}
