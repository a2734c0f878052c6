import { LoginError } from "../login/errors.ts";
import { DuplicateIndex } from "../login/duplicate-index.ts";
import { mergeDuplicates } from "../login/merge.ts";
import type { Login } from "../login/record.ts";
import { summarize, type LoginSummary } from "../login/summary.ts";
import { deletedEntry, editedEntry, purgedEntry, type Entry } from "./entry.ts";
import type { Vault } from "./vault.ts";

export const TRASH_LIFETIME_MS = 30 * 24 * 60 * 60 * 1000;

export interface TrashedLogin extends LoginSummary {
  deletedAt: number;
}

/** Moves logins to the trash, all or none. */
export function trashLogins(vault: Vault, ids: readonly string[]): Promise<void> {
  return vault.write(async (writer) => {
    const deleted = (await writer.entries(ids)).map((entry) => {
      if (!entry?.login) throw new LoginError("NoSuchLogin", "id");
      return deletedEntry(entry, vault.now());
    });
    await writer.put(deleted);
  });
}

/** Most recently deleted first. */
export async function listTrash(vault: Vault): Promise<TrashedLogin[]> {
  const entries = await vault.read((reader) => reader.deletedEntries());
  return entries
    .flatMap(({ trash, deletedAt = 0 }) => (trash ? [{ ...summarize(trash), deletedAt }] : []))
    .sort((a, b) => b.deletedAt - a.deletedAt);
}

/** Brings logins back. One that was saved again meanwhile is merged with its newer self. */
export function restoreLogins(vault: Vault, ids: readonly string[]): Promise<void> {
  return vault.write(async (writer) => {
    const trashed = (await writer.entries([...new Set(ids)])).map((entry) => {
      if (!entry?.trash) throw new LoginError("NoSuchLogin", "id");
      return { entry, login: entry.trash };
    });
    const near = await writer.loginsNear(trashed.map(({ login }) => login.origin));
    const live = new DuplicateIndex<Entry & { login: Login }>();
    for (const entry of await writer.entries(near.map(({ id }) => id))) {
      if (entry?.login) live.add(entry.login, { ...entry, login: entry.login });
    }
    const changed = trashed.flatMap(({ entry, login }) => {
      const twin = live.take(login);
      const restored = twin ? { ...mergeDuplicates(twin.login, login), id: twin.id } : login;
      const edited = { ...editedEntry(twin ?? entry, restored, vault.now()), login: restored };
      live.add(restored, edited);
      return twin ? [edited, purgedEntry(entry)] : edited;
    });
    await writer.put(changed);
  });
}

function purge(vault: Vault, shouldGo: (entry: Entry) => boolean): Promise<void> {
  return vault.write(async (writer) => {
    const going = (await writer.deletedEntries()).filter((entry) => entry.trash && shouldGo(entry));
    await writer.put(going.map(purgedEntry));
  });
}

/** Erases these logins from the trash for good; without ids, all of them. */
export function emptyTrash(vault: Vault, ids?: readonly string[]): Promise<void> {
  const chosen = ids && new Set(ids);
  return purge(vault, ({ id }) => chosen?.has(id) ?? true);
}

export const purgeExpiredTrash = (vault: Vault): Promise<void> =>
  purge(vault, ({ deletedAt = 0 }) => vault.now() - deletedAt > TRASH_LIFETIME_MS);
