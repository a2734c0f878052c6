import { canonicalJson, compareText } from "../json.ts";
import { hasExpired } from "../record/fields/common.ts";
import { mergeCommon } from "../record/fields/merge.ts";
import { NO_SITE } from "../record/fields/no-site.ts";
import type { EarlierPassword, Login, LoginInput } from "./login.ts";
import { fixup } from "./validate.ts";

/** Records can be duplicates only when this is equal. */
export const duplicateKey = (login: Pick<Login, "origin" | "formActionOrigin" | "httpRealm" | "username">) =>
  JSON.stringify([login.origin, login.formActionOrigin, login.httpRealm, login.username]);

export function areDuplicates(a: Login, b: Login): boolean {
  if (duplicateKey(a) !== duplicateKey(b)) return false;
  // Without a site, the title is all that says what a password is for.
  if (a.origin === NO_SITE) return (a.title ?? "") === (b.title ?? "") && a.password === b.password;
  const titlesDiffer = Boolean(a.title && b.title && a.title !== b.title);
  return a.password === b.password || !titlesDiffer;
}

/** The candidate that `login` should merge into: one with its password if there is one. */
export function findDuplicate(login: Login, candidates: readonly Login[]): Login | undefined {
  const duplicates = candidates.filter((candidate) => areDuplicates(candidate, login));
  return duplicates.find((candidate) => candidate.password === login.password) ?? duplicates[0];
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
export function byRetirement(a: Login, b: Login, now: number): number {
  const isRetired = (login: Login) => Number(Boolean(login.archived) || hasExpired(login, now));
  return isRetired(a) - isRetired(b);
}

/** Ties fall to the records' content, so the order of the two never matters. */
const byNewerPassword = (a: Login, b: Login) =>
  b.timePasswordChanged - a.timePasswordChanged ||
  compareText(b.password, a.password) ||
  compareText(canonicalJson(b), canonicalJson(a));

/** Merges two valid records. Where both have a value for one field, `winner`'s stands. */
export function mergeInto(winner: Login, loser: Login): Login {
  const merged = mergeCommon(winner, loser);
  merged.usernameField ||= loser.usernameField;
  merged.passwordField ||= loser.passwordField;
  merged.timePasswordChanged = Math.max(winner.timePasswordChanged, loser.timePasswordChanged);
  // An expiry date is that of a password.
  if (winner.expires === undefined && winner.password !== loser.password) delete merged.expires;

  const history = mergeHistory(winner.password, [
    ...(winner.history ?? []),
    ...(loser.history ?? []),
    { password: loser.password, time: loser.timePasswordChanged },
  ]);
  if (history.length > 0) merged.history = history;
  if (loser.alsoOn) merged.alsoOn = [...new Set([...(winner.alsoOn ?? []), ...loser.alsoOn])];
  return merged;
}

/**
 * One record from two duplicates, the same in either order. The more recently changed password wins,
 * unless it alone is archived or has expired.
 */
export function mergeDuplicates(a: LoginInput, b: LoginInput): Login {
  const [first, second] = [fixup(a), fixup(b)];
  const order = byRetirement(first, second, Date.now()) || byNewerPassword(first, second);
  return order <= 0 ? mergeInto(first, second) : mergeInto(second, first);
}
