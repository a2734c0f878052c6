import { sameJson } from "../json.ts";
import { toOrigin } from "../url/origin.ts";
import { isText, type Fields } from "../record/fields/checks.ts";
import { RecordError } from "../record/fields/errors.ts";
import { mergeHistory } from "./merge.ts";
import { withClearNames, type Login, type LoginInput } from "./login.ts";
import { fixup, LATEST_DATE } from "./validate.ts";

type Usage = Pick<Login, "timesUsed" | "timeCreated" | "timeLastUsed">;

export const definedFields = (record: object): Fields =>
  Object.fromEntries(Object.entries(withClearNames(record)).filter(([, value]) => value !== undefined));

/** Counts and times only ever move their own way. */
export function keepUsage(edited: Usage, before: Usage): void {
  edited.timesUsed = Math.max(before.timesUsed, edited.timesUsed);
  edited.timeLastUsed = Math.max(before.timeLastUsed, edited.timeLastUsed);
  edited.timeCreated = Math.min(before.timeCreated, edited.timeCreated || before.timeCreated);
}

/** An edit that moves a record to another origin leaves its sign-in address behind. */
export function withFittingAddress(fields: Fields, given: Fields): Fields {
  if (!("origin" in given) || "url" in given || !isText(fields.url)) return fields;
  return isText(given.origin) && toOrigin(given.origin) === toOrigin(fields.url)
    ? fields
    : { ...fields, url: null };
}

/** Applies an edit. `null` clears an optional field. */
export function applyChanges(login: Login, changes: LoginInput, now: number): Login {
  const given = definedFields(changes);
  // Naming a realm alone turns a form login into an HTTP auth one.
  if (typeof given.httpRealm === "string") given.formActionOrigin ??= null;
  const edited = fixup(withFittingAddress({ ...login, ...given, id: login.id }, given));

  keepUsage(edited, login);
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
export function checkUnchangedSince(record: object, base: object, changes: object): void {
  const current = withClearNames(record);
  const seen = withClearNames(base);
  for (const [field, wanted] of Object.entries(definedFields(changes))) {
    const isCurrent = (value: unknown) => sameJson(orBlank(current[field]), orBlank(value));
    if (!isCurrent(seen[field]) && !isCurrent(wanted)) throw new RecordError("EditConflict", field);
  }
}

export const touch = <T extends Usage>(record: T, now: number): T => ({
  ...record,
  timesUsed: Math.min(record.timesUsed + 1, Number.MAX_SAFE_INTEGER),
  timeLastUsed: Math.max(record.timeLastUsed, now),
});
