import { isSameFieldName } from "../../../src/forms/field-names.ts";
import type { NamedValue } from "../../../src/forms/types.ts";
import type { Submission } from "../../../src/forms/submission.ts";
import { judgeLogin, judgeOrigin } from "../../../src/login/match.ts";
import type { Login } from "../../../src/login/login.ts";

export interface SavePlan {
  /** Saving would add nothing to the vault. */
  isUnchanged: boolean;
  password: string;
  /** The username to propose. */
  username: string;
  /** The login that each username would update. Any other makes a new one. */
  updates: Map<string, Login>;
  fieldNames: Pick<Login, "usernameField" | "passwordField">;
  /** What else was entered to sign in. */
  fields: NamedValue[];
}

/** What happened in the tab before this form. */
export interface EarlierSteps {
  /** The login that the user last filled, which settles a tie. */
  chosenId?: string;
  earlierName?: string;
  /** That name was a first step, which this form completes. */
  followsName?: boolean;
}

export const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The fields that a login has none of the same name for. One that it has may differ at each sign-in, and is left alone. */
export const fieldsNewTo = ({ customFields = [] }: Login, fields: NamedValue[]): NamedValue[] =>
  fields.filter(
    ({ name, value }) => !customFields.some((own) => isSameFieldName(own.name, name) || own.value === value),
  );

/** The site's form logins, the likeliest to be meant first. */
function relatedLogins(near: Login[], origin: string, username: string, chosenId?: string): Login[] {
  const isExact = (login: Login) => judgeOrigin(login, origin).match === "exact";
  const rank = (login: Login) =>
    Number(login.username === username) * 4 + Number(login.id === chosenId) * 2 + Number(isExact(login));
  return near
    .filter((login) => login.formActionOrigin !== null && judgeOrigin(login, origin).match)
    .sort((a, b) => rank(b) - rank(a) || b.timeLastUsed - a.timeLastUsed);
}

/** The login whose password this submission replaces. A masked field alone is no evidence that there is one. */
function loginToUpdate(
  submission: Submission,
  username: string,
  candidates: Login[],
  earlier: EarlierSteps,
): Login | undefined {
  const { password, newPassword, isSignUp, ownership, addressee } = submission;
  const onlyOrChosen = (logins: Login[]) =>
    logins.length > 1 ? logins.find(({ id }) => id === earlier.chosenId) : logins[0];
  const hadThisPassword =
    newPassword && !isSignUp ? candidates.filter((login) => login.password === password) : [];
  const named = username ? candidates.filter((login) => isSameName(login.username, username)) : [];
  const bestNamed = named.find((login) => login.password === password) ?? named[0];

  if (ownership === "doubtful") return undefined;
  if (addressee && !submission.username) return bestNamed;
  if (ownership === "unsaid") {
    if (!newPassword) return earlier.followsName ? bestNamed : undefined;
    return username && !bestNamed ? undefined : onlyOrChosen(hadThisPassword);
  }
  if (username) {
    const nameless = candidates.find(
      (login) => !login.username && login.password === (newPassword || password),
    );
    // The name on a form that changes a password may be only the one that the site shows.
    return bestNamed ?? onlyOrChosen(hadThisPassword) ?? nameless;
  }
  if (isSignUp) return undefined;
  return onlyOrChosen(hadThisPassword.length > 0 ? hadThisPassword : candidates);
}

/** What a submitted form means for the saved logins. */
export function planSave(
  submission: Submission,
  origin: string,
  near: Login[],
  earlier: EarlierSteps = {},
): SavePlan {
  const { action, isSignUp, newPassword, ownership, usernameField, passwordField } = submission;
  const { fields = [] } = submission;
  const password = newPassword || submission.password;
  const isChange = !!newPassword && !isSignUp;
  const continues = ownership === "own" || (earlier.followsName && !newPassword);
  const username = submission.username || submission.addressee || (continues && earlier.earlierName) || "";
  const related = relatedLogins(near, origin, username, earlier.chosenId);

  // A login that this sign-in form would refuse is of no use here, so one that works is worth saving beside it.
  const usable = newPassword
    ? related
    : related.filter((login) => judgeLogin(login, { origin, action }).match);
  // Another subdomain may keep accounts of its own, unless this is where the password is being changed.
  const updatable = isChange
    ? usable
    : usable.filter((login) => judgeOrigin(login, origin).match === "exact");
  const target = loginToUpdate(submission, username, updatable, earlier);
  const updates = new Map(updatable.toReversed().map((login) => [login.username, login]));
  const plan = { password, updates, fieldNames: { usernameField, passwordField }, fields };

  const isKnown = usable.some(
    (login) => login.password === password && (!username || isSameName(login.username, username)),
  );
  if (target) {
    const proposed = target.username || username;
    updates.set(proposed, target);
    // Another account may share the password that this one is being changed to.
    const hasPassword = isChange ? target.password === password : isKnown;
    return {
      ...plan,
      username: proposed,
      isUnchanged: hasPassword && fieldsNewTo(target, fields).length === 0,
    };
  }
  // Without evidence the offer is a new login, so it proposes no name that would update a saved one.
  const freeName = [username, ""].find(
    (name) => !updatable.some((login) => isSameName(login.username, name)),
  );
  return { ...plan, username: freeName ?? "", isUnchanged: isKnown || freeName === undefined };
}
