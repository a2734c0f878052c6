import { compareText } from "../json.ts";
import { hasExpired, type CommonFields } from "../record/fields/common.ts";
import { NO_SITE } from "../record/fields/no-site.ts";
import type { EarlierPassword, Login } from "./login.ts";

/** Logins can be duplicates only when this is equal. */
export const duplicateKey = (login: Pick<Login, "origin" | "formActionOrigin" | "httpRealm" | "username">) =>
  JSON.stringify([login.origin, login.formActionOrigin, login.httpRealm, login.username]);

/**
 * The keys that a login is listed under, and those of its duplicates, the closest first. Two logins for one account
 * are duplicates unless both their passwords and their titles differ, and no title differs from a missing one.
 */
export function duplicateKeys(login: Login): { own: string[]; searched: string[] } {
  const key = duplicateKey(login);
  const { title = "", password } = login;
  // Without a site, the title is all that says what a password is for.
  if (login.origin === NO_SITE) {
    const own = [`${key}${JSON.stringify([title, password])}`];
    return { own, searched: own };
  }
  const [samePassword, sameTitle, untitled] = [`${key}p${password}`, `${key}t${title}`, `${key}t`];
  return {
    own: [samePassword, sameTitle, key],
    searched: title ? [samePassword, sameTitle, untitled] : [samePassword, key],
  };
}

/** Each earlier password once, newest first, without the current one. */
export function mergeHistory(current: string, earlier: readonly EarlierPassword[]): EarlierPassword[] {
  const newestFirst = earlier.toSorted((a, b) => b.time - a.time || compareText(a.password, b.password));
  const latest = new Map<string, EarlierPassword>();
  for (const old of newestFirst) {
    if (old.password !== current && !latest.has(old.password)) latest.set(old.password, old);
  }
  return [...latest.values()];
}

/** Above zero when only `a` is archived or has expired, and so must not win a merge. */
export function byRetirement(a: CommonFields, b: CommonFields, now: number): number {
  const isRetired = (record: CommonFields) => Number(Boolean(record.archived) || hasExpired(record, now));
  return isRetired(a) - isRetired(b);
}

/** Below zero when `a` wins a merge: the login in use does, and then the newer password. */
export const precedence = (a: Login, b: Login): number =>
  byRetirement(a, b, Date.now()) ||
  b.timePasswordChanged - a.timePasswordChanged ||
  compareText(b.password, a.password);

export function mergeOwnFields(merged: Login, winner: Login, loser: Login): void {
  merged.usernameField ||= loser.usernameField;
  merged.passwordField ||= loser.passwordField;
  // An expiry date is that of a password.
  if (winner.expires === undefined && winner.password !== loser.password) delete merged.expires;
  if (loser.alsoOn) merged.alsoOn = [...new Set([...(winner.alsoOn ?? []), ...loser.alsoOn])];
}
