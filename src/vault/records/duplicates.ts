import { duplicateKey } from "../../login/merge.ts";
import { areDuplicates } from "../../record/duplicate-index.ts";
import { mergeRecords } from "../../record/merge.ts";
import type { Login } from "../../login/login.ts";
import { summaryOf, type LoginSummary } from "../../record/summary.ts";
import { RecordError } from "../../record/fields/errors.ts";
import { deletedEntry, editedEntry, loginsOf, purgedEntry } from "./entry.ts";
import { liveEntry } from "./records.ts";
import type { Vault } from "../vault.ts";

/**
 * The store refuses strict duplicates, so those that build up differ in their action: an import brings
 * "any action" for a login that was also saved from its form. Such a pair is one login too.
 */
const onAnyAction = (login: Login): Login =>
  login.formActionOrigin === null ? login : { ...login, formActionOrigin: "" };

function areOneLogin(a: Login, b: Login): boolean {
  const eitherIsWildcard = a.formActionOrigin === "" || b.formActionOrigin === "";
  return eitherIsWildcard ? areDuplicates(onAnyAction(a), onAnyAction(b)) : areDuplicates(a, b);
}

function groupsAmong(logins: Login[]): Login[][] {
  const groupsByKey = new Map<string, Login[][]>();
  for (const login of logins) {
    const key = duplicateKey(onAnyAction(login));
    const groups = groupsByKey.get(key) ?? [];
    groupsByKey.set(key, groups);
    const group = groups.find((members) => members.every((member) => areOneLogin(member, login)));
    if (group) group.push(login);
    else groups.push([login]);
  }
  return [...groupsByKey.values()].flat().filter((group) => group.length > 1);
}

/** Groups of records that are one login. Equal origins share a bucket, so each is looked at alone. */
export function findDuplicateGroups(vault: Vault): Promise<LoginSummary[][]> {
  return vault.read(async (reader) => {
    const found: LoginSummary[][] = [];
    for await (const { entries } of reader.buckets()) {
      for (const group of groupsAmong(loginsOf(entries))) found.push(group.map(summaryOf));
    }
    return found;
  });
}

/** Merges each group of ids into one record, which fills wherever any of them did. */
export function mergeDuplicateGroups(vault: Vault, groups: readonly (readonly string[])[]): Promise<void> {
  return vault.write(async (writer) => {
    for (const ids of groups) {
      const entries = [];
      for (const id of new Set(ids)) entries.push(await liveEntry(writer, id, "logins"));
      const logins = loginsOf(entries);
      if (groupsAmong(logins)[0]?.length !== logins.length) throw new RecordError("EditConflict", "login");

      const merged = logins.reduce((a, b) => mergeRecords(a, b));
      if (logins.some(({ formActionOrigin }) => formActionOrigin === "")) merged.formActionOrigin = "";
      const now = vault.now();
      await writer.put(
        entries.map((entry) =>
          entry.id === merged.id ? editedEntry(entry, merged, now) : purgedEntry(deletedEntry(entry, now)),
        ),
      );
    }
  });
}
