import type { SiteAnswer } from "../forms/answer.ts";
import { isSameFieldName } from "../forms/field-names.ts";
import type { NamedValue } from "../forms/types.ts";
import type { Login } from "../login/login.ts";
import { judgeLogin, judgeOrigin } from "../login/match.ts";
import { siteOf, toActionOrigin } from "../url/origin.ts";
import { accountAfter, accountOf, followsName, isSecondFactor, type Account } from "./account.ts";
import { doubtAbout, type Doubt } from "./doubt.ts";
import { passwordOf, type Errand, type Sent, type Step } from "./evidence.ts";
import { isSameName } from "./names.ts";

export interface Offer {
  /** Saving would add nothing to the vault. */
  isUnchanged: boolean;
  username: string;
  password: string;
  /** The login that the evidence names. Without one, the offer is a new login. */
  target?: Login;
  /** The site's logins that the person may choose to update, the likeliest first. */
  accounts: Login[];
  /** What else was entered to sign in. */
  fields: NamedValue[];
  /** The rest of a new login. */
  form: Pick<Login, "origin" | "formActionOrigin" | "usernameField" | "passwordField">;
  answer?: SiteAnswer;
  doubt?: Doubt;
}

/** The fields that a login has none of the same name for. One that it has may differ at each sign-in, and is left alone. */
export const fieldsNewTo = ({ customFields = [] }: Login, fields: NamedValue[]): NamedValue[] =>
  fields.filter(
    ({ name, value }) => !customFields.some((own) => isSameFieldName(own.name, name) || own.value === value),
  );

/** Where a sign-in is sent. A form that chooses a password says nothing of that: it may post to a form vendor. */
function signInAction({ origin, action, newPassword, intent }: Sent): string {
  if (!action || newPassword || intent === "sign-up") return origin;
  // An action without an origin could never be matched again, so it is left open.
  return toActionOrigin(action) ?? "";
}

/** The logins that are of use where this form was sent. One that a sign-in form would refuse is not. */
function usableLogins({ origin, action, newPassword }: Sent, near: Login[]): Login[] {
  const rank = (login: Login) => Number(judgeOrigin(login, origin).match === "exact");
  return near
    .filter((login) => login.formActionOrigin !== null)
    .filter(
      (login) => (newPassword ? judgeOrigin(login, origin) : judgeLogin(login, { origin, action })).match,
    )
    .sort((a, b) => rank(b) - rank(a) || b.timeLastUsed - a.timeLastUsed);
}

/** A masked field alone is no evidence that it holds the account's password. */
function isAccountPassword(sent: Sent, account: Account, earlier: Account, saved: Login[]): boolean {
  if (sent.ownership !== "unsaid") return sent.ownership === "own";
  const knowsOldPassword = saved.some(
    ({ username, password }) => password === sent.password && isSameName(username, account.name),
  );
  const isSameAccount = isSameName(account.name, earlier.name);
  if (sent.intent === "sign-in" && sent.shownName) return true;
  if (sent.newPassword && (sent.addressee || knowsOldPassword)) return true;
  return isSameAccount && !sent.username && followsName(sent, earlier);
}

/** The saved login of an account. Another subdomain may keep accounts of its own, unless it is where passwords change. */
function loginOf({ name, loginId }: Account, sent: Sent, usable: Login[]): Login | undefined {
  const isChange = !!sent.newPassword && sent.intent !== "sign-up";
  const updatable = usable.filter((login) => isChange || judgeOrigin(login, sent.origin).match === "exact");
  const named = updatable.filter(({ username }) => name && isSameName(username, name));
  return (
    named.find(({ password }) => password === sent.password) ??
    updatable.find(({ id }) => id === loginId) ??
    named.find(({ username }) => username === name) ??
    named[0] ??
    // This only gives a name to a login that had none.
    updatable.find(({ username, password }) => name && !username && password === passwordOf(sent))
  );
}

/** A sign-up may ask for the password first and the name after it. */
function laterName(sent: Sent, [next]: Step[]): string {
  const isNameStep = next?.kind === "sent" && !passwordOf(next) && next.intent !== "reset";
  return isNameStep && sent.intent === "sign-up" ? next.username : "";
}

/** What an errand means for the vault. Nothing, if what was sent is not a password to keep. */
export function offerFor({ before, sent, after }: Errand, near: Login[]): Offer | undefined {
  const onSite = (steps: Step[]) => steps.filter(({ origin }) => siteOf(origin) === siteOf(sent.origin));
  const accounts = usableLogins(sent, near);
  const earlier = accountAfter(onSite(before), accounts);
  if (isSecondFactor(sent, earlier)) return undefined;

  const account = accountOf(sent, earlier, accounts);
  const login = loginOf(account, sent, accounts);
  const target = isAccountPassword(sent, account, earlier, accounts) ? login : undefined;
  const password = passwordOf(sent);
  // A new login is proposed under no name that a saved one has.
  const freeName = login ? "" : account.name || laterName(sent, onSite(after));
  const username = target ? target.username || account.name : freeName;
  const isKnown = accounts.some(
    (saved) => saved.password === password && (!account.name || isSameName(saved.username, account.name)),
  );
  // Another account may share the password that this one is being changed to.
  const hasPassword = sent.newPassword && target ? target.password === password : isKnown;
  const addsFields = !!target && fieldsNewTo(target, account.fields).length > 0;
  const { origin, usernameField, passwordField, answer } = sent;
  return {
    isUnchanged: hasPassword && !addsFields,
    username,
    password,
    target,
    accounts,
    fields: account.fields,
    form: { origin, formActionOrigin: signInAction(sent), usernameField, passwordField },
    answer,
    doubt: doubtAbout(sent, onSite(before), target, accounts),
  };
}
