import { canonicalJson, compareText } from "../json.ts";
import { NO_SITE } from "./no-site.ts";
import type { CustomField, EarlierPassword, Login, LoginInput } from "./record.ts";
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
  const seen = new Set([current]);
  return newestFirst.filter(({ password }) => !seen.has(password) && seen.add(password));
}

export function mergeCustomFields(fields: readonly CustomField[]): CustomField[] {
  return [...new Map(fields.map((field) => [JSON.stringify([field.name, field.value]), field])).values()];
}

const DISPLACED_FIELD_NAMES = {
  title: "Other title",
  folder: "Other folder",
  notes: "Other notes",
  totp: "Other one-time code secret",
};

/** Where a value that lost a merge stays, in sight of the user. */
export const displacedField = (field: keyof typeof DISPLACED_FIELD_NAMES, value: string): CustomField => ({
  name: DISPLACED_FIELD_NAMES[field],
  value,
  ...(field === "totp" && { hidden: true }),
});

function mergeNotes(first = "", second = ""): string {
  if (first.includes(second)) return first;
  return second.includes(first) ? second : `${first}\n\n${second}`;
}

const smallestNonZero = (a: number, b: number) => (a && b ? Math.min(a, b) : a || b);

/** Ties fall to the records' content, so the order of the two never matters. */
const byNewerPassword = (a: Login, b: Login) =>
  b.timePasswordChanged - a.timePasswordChanged ||
  compareText(b.password, a.password) ||
  compareText(canonicalJson(b), canonicalJson(a));

/** Merges two valid records. Where both have a value for one field, `winner`'s stands. */
export function mergeInto(winner: Login, loser: Login): Login {
  const merged: Login = {
    ...loser,
    ...winner,
    id: [winner.id, loser.id].filter(Boolean).sort()[0] ?? "",
    usernameField: winner.usernameField || loser.usernameField,
    passwordField: winner.passwordField || loser.passwordField,
    timesUsed: Math.min(winner.timesUsed + loser.timesUsed, Number.MAX_SAFE_INTEGER),
    timeCreated: smallestNonZero(winner.timeCreated, loser.timeCreated),
    timeLastUsed: Math.max(winner.timeLastUsed, loser.timeLastUsed),
    timePasswordChanged: Math.max(winner.timePasswordChanged, loser.timePasswordChanged),
  };

  const customFields = [...(winner.customFields ?? []), ...(loser.customFields ?? [])];
  for (const field of ["title", "folder", "totp"] as const) {
    const lost = loser[field];
    if (!lost || lost === winner[field]) continue;
    if (winner[field]) customFields.push(displacedField(field, lost));
    else merged[field] = lost;
  }
  const history = mergeHistory(winner.password, [
    ...(winner.history ?? []),
    ...(loser.history ?? []),
    { password: loser.password, time: loser.timePasswordChanged },
  ]);

  if (loser.notes) merged.notes = mergeNotes(winner.notes, loser.notes);
  if (loser.alsoOn) merged.alsoOn = [...new Set([...(winner.alsoOn ?? []), ...loser.alsoOn])];
  if (history.length > 0) merged.history = history;
  if (customFields.length > 0) merged.customFields = mergeCustomFields(customFields);
  return merged;
}

/** One record from two duplicates, the same in either order. The more recently changed password wins. */
export function mergeDuplicates(a: LoginInput, b: LoginInput): Login {
  const [first, second] = [fixup(a), fixup(b)];
  return byNewerPassword(first, second) <= 0 ? mergeInto(first, second) : mergeInto(second, first);
}
