import { isLogin, isOfKind, type VaultRecord } from "../record/record.ts";
import { sameJson } from "../json.ts";
import { isWildcard } from "../record/fields/addresses.ts";
import { hasExpired } from "../record/fields/common.ts";
import { editRecord } from "../record/edit.ts";
import { duplicateKey } from "../login/merge.ts";
import { NO_SITE } from "../record/fields/no-site.ts";
import type { Login } from "../login/login.ts";
import { isMigration } from "../totp/migration.ts";
import { toOrigin } from "../url/origin.ts";
import type { VaultReader } from "../vault/storage/reader.ts";
import { addressesOfRecord } from "../record/addresses.ts";
import { decodeEntities, hasPlaceholder, withoutTextMark } from "../formats/escapes.ts";
import { fieldsStillNeeded, type Context } from "./superseded-fields.ts";

// Version 1.0 took only logins from an export, and misread some. Left as they are, they would not be duplicates of
// what the same file gives now. So they are first set right, and the import then merges with them as usual.

export interface Mended {
  before: Login;
  after: Login;
}

const isMisread = (stored = "", fresh = "") =>
  stored !== fresh &&
  ((hasPlaceholder(stored) && !hasPlaceholder(fresh)) ||
    [decodeEntities(stored), withoutTextMark(stored)].includes(fresh));

const isSameText = (stored = "", fresh = "") => stored === fresh || isMisread(stored, fresh);

const identityOf = (login: Login) => JSON.stringify([duplicateKey(login), login.password, login.title ?? ""]);

const mayBeFromEarlier = ({ url, rule, otherAddresses, tags }: Login) =>
  !(url ?? rule ?? otherAddresses ?? tags);

const originsOf = (login: Login) => addressesOfRecord(login).flatMap(({ url }) => toOrigin(url) ?? []);

function isSameEntry(stored: Login, fresh: Login): boolean {
  const isSamePlace = stored.origin === NO_SITE || originsOf(fresh).includes(stored.origin);
  const isSameTarget =
    stored.httpRealm === fresh.httpRealm && stored.formActionOrigin === fresh.formActionOrigin;
  // An entry for HTTP authentication alone used to come in as a form login.
  const gainsRealm =
    stored.formActionOrigin === "" && fresh.httpRealm !== null && stored.timeCreated === fresh.timeCreated;
  return isSamePlace && (isSameTarget || gainsRealm) && isSameText(stored.username, fresh.username);
}

/** An archived or expired duplicate that was edited later used to win over the login in use. */
function retiredWinner(stored: Login, fresh: Login, duplicates: Login[], now: number): Login | undefined {
  const isRetired = (login: Login) => Boolean(login.archived) || hasExpired(login, now);
  if (isRetired(fresh) || !stored.history?.some(({ password }) => password === fresh.password))
    return undefined;
  return duplicates.find(
    (duplicate) =>
      isRetired(duplicate) &&
      duplicateKey(duplicate) === duplicateKey(fresh) &&
      duplicate.password === stored.password &&
      duplicate.timePasswordChanged === stored.timePasswordChanged,
  );
}

/** A path used to lack its outer folders, or its innermost. */
const isPartOf = (stored = "", fresh = "") => {
  const part = stored.replaceAll("\\", "/");
  return fresh === part || fresh.endsWith(`/${part}`) || fresh.startsWith(`${part}/`);
};

function mend(stored: Login, fresh: Login, context: Context, now: number): Login {
  const { origin, username, password, httpRealm, formActionOrigin } = fresh;
  const changes: Record<string, unknown> = { origin, username, password, httpRealm, formActionOrigin };
  for (const name of ["title", "notes"] as const) {
    if (isMisread(stored[name], fresh[name])) changes[name] = fresh[name];
  }
  const isFolderGiven = context.duplicates.some(({ folder }) => folder === stored.folder);
  const hasDuplicatesFolder = context.retired !== undefined && stored.folder === context.retired.folder;
  if (hasDuplicatesFolder || (!isFolderGiven && isPartOf(stored.folder, fresh.folder)))
    changes.folder = fresh.folder ?? null;
  if (stored.totp && fresh.totp && isMigration(stored.totp)) changes.totp = fresh.totp;
  // A wildcard among these matched nothing then, and is now among the addresses with a rule.
  const isMoved = (other: string) =>
    isWildcard(other) && originsOf(fresh).includes(other) && !fresh.alsoOn?.includes(other);
  const alsoOn = stored.alsoOn?.filter((other) => !isMoved(other));
  if (alsoOn?.length !== stored.alsoOn?.length) changes.alsoOn = alsoOn?.length ? alsoOn : null;
  const customFields = fieldsStillNeeded(stored, fresh, context);
  if (customFields.length < (stored.customFields?.length ?? 0))
    changes.customFields = customFields.length > 0 ? customFields : null;
  return editRecord(stored, changes, now);
}

function groupOf<T>(groups: Map<string, T[]>, key: string): T[] {
  const group = groups.get(key) ?? [];
  groups.set(key, group);
  return group;
}

/** Few logins share a title on one site. Past this many, comparing each with each would be slow. */
const MOST_COMPARED = 50;

/** The stored logins that an earlier import of these records left incomplete, each as it should have been. */
export async function mendEarlierImport(
  reader: VaultReader,
  records: readonly VaultRecord[],
  now: number,
): Promise<Mended[]> {
  const logins = records.filter(isLogin);
  const near = await reader.recordsAt(
    new Set([NO_SITE, ...logins.flatMap(({ origin, alsoOn = [] }) => [origin, ...alsoOn])]),
  );
  const stored = near.filter(isLogin);
  const candidates = stored.filter(mayBeFromEarlier);
  if (candidates.length === 0) return [];

  const groupKey = (origin: string, { title = "" }: Login) => `${origin} ${decodeEntities(title)}`;
  const groups = new Map<string, Login[]>();
  for (const login of logins) {
    groupOf(groups, duplicateKey(login)).push(login);
    for (const origin of new Set([NO_SITE, login.origin, ...(login.alsoOn ?? [])]))
      groupOf(groups, groupKey(origin, login)).push(login);
  }
  const exact = new Map(logins.map((login) => [identityOf(login), login]));
  const claimed = new Set(stored.map(identityOf));
  const passkeyKeys = new Set(
    records.filter(isOfKind("passkey")).flatMap(({ privateKey }) => privateKey ?? []),
  );

  return candidates.flatMap((before) => {
    const group = groups.get(groupKey(before.origin, before))?.slice(0, MOST_COMPARED) ?? [];
    // Moving a login must not make it the duplicate of one that the vault has already.
    const others = group.filter((other) => !claimed.has(identityOf(other)) && isSameEntry(before, other));
    const displaced = others.find((duplicate) => retiredWinner(before, duplicate, group, now));
    const fresh =
      displaced ??
      exact.get(identityOf(before)) ??
      others.find(({ password }) => isSameText(before.password, password));
    if (!fresh) return [];
    claimed.add(identityOf(fresh));
    const retired = displaced && retiredWinner(before, displaced, group, now);
    const duplicates = [fresh, ...(groups.get(duplicateKey(fresh))?.slice(0, MOST_COMPARED) ?? [])];
    const after = mend(before, fresh, { passkeyKeys, duplicates, retired }, now);
    return sameJson(before, after) ? [] : { before, after };
  });
}
