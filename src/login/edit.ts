import { sameJson } from "../json.ts";
import { LoginError } from "./errors.ts";
import { mergeHistory } from "./merge.ts";
import { withClearNames, type Login, type LoginInput } from "./record.ts";
import { fixup, LATEST_DATE } from "./validate.ts";

const definedFields = (record: LoginInput) =>
  Object.fromEntries(Object.entries(withClearNames(record)).filter(([, value]) => value !== undefined));

/** Applies an edit. `null` clears an optional field; counts and times only ever move their own way. */
export function applyChanges(login: Login, changes: LoginInput, now: number): Login {
  const given = definedFields(changes);
  // Naming a realm alone turns a form login into an HTTP auth one.
  if (typeof given.httpRealm === "string") given.formActionOrigin ??= null;
  const edited = fixup({ ...login, ...given, id: login.id });

  edited.timesUsed = Math.max(login.timesUsed, edited.timesUsed);
  edited.timeLastUsed = Math.max(login.timeLastUsed, edited.timeLastUsed);
  edited.timeCreated = Math.min(login.timeCreated, edited.timeCreated || login.timeCreated);
  edited.timePasswordChanged = login.timePasswordChanged;
  if (edited.password !== login.password) {
    // Later than the password it replaces even when the clock is behind, or a merge would undo the change.
    edited.timePasswordChanged = Math.max(now, Math.min(login.timePasswordChanged + 1, LATEST_DATE));
    const replaced = { password: login.password, time: edited.timePasswordChanged };
    edited.history = mergeHistory(edited.password, [replaced, ...(edited.history ?? [])]);
  }
  return edited;
}

const orBlank = (value: unknown) => (Array.isArray(value) && value.length === 0 ? "" : (value ?? ""));

/** Throws when a field being changed no longer holds what the editor saw in `base`. */
export function checkUnchangedSince(login: Login, base: LoginInput, changes: LoginInput): void {
  const current = withClearNames(login);
  const seen = withClearNames(base);
  for (const [field, wanted] of Object.entries(definedFields(changes))) {
    const isCurrent = (value: unknown) => sameJson(orBlank(current[field]), orBlank(value));
    if (!isCurrent(seen[field]) && !isCurrent(wanted)) throw new LoginError("EditConflict", field);
  }
}

export const touch = (login: Login, now: number): Login => ({
  ...login,
  timesUsed: Math.min(login.timesUsed + 1, Number.MAX_SAFE_INTEGER),
  timeLastUsed: Math.max(login.timeLastUsed, now),
});
