import { sameJson } from "../json.ts";
import type { Login } from "../login/record.ts";

export type SyncStatus = "synced" | "changed" | "new";

/** One record's place in the vault: the local version and what sync must know about it. */
export interface Entry {
  id: string;
  /** `null` once deleted. The entry stays as a tombstone. */
  login: Login | null;
  deletedAt?: number;
  /** The deleted login, while it can still be restored. */
  trash?: Login;
  status: SyncStatus;
  /** The login as sync last left it, kept from the next local change on. Until then it is `login` or `trash`. */
  mirror?: Login | null;
  /** When each field was edited, since sync last took the edits over. */
  editedAt?: Record<string, number>;
  /** Sync's own notes on the mirror. Local edits keep them. `writes` may hold values of the login. */
  remote?: { writes?: unknown };
}

export const newEntry = (login: Login): Entry => ({ id: login.id, login, status: "new" });

function changedLocally(entry: Entry): Entry {
  if (entry.status === "new" || entry.mirror !== undefined) return entry;
  return { ...entry, status: "changed", mirror: entry.login ?? entry.trash ?? null };
}

/** The entry after a local edit, or a restore from the trash. */
export function editedEntry(entry: Entry, login: Login, now: number): Entry {
  const { deletedAt, trash, ...kept } = changedLocally(entry);
  const before = new Map(Object.entries(entry.login ?? trash ?? {}));
  const after = new Map(Object.entries(login));
  const editedAt = new Map(Object.entries(entry.editedAt ?? {}));
  for (const field of new Set([...before.keys(), ...after.keys()])) {
    if (sameJson(before.get(field), after.get(field))) continue;
    // An edit is later than the value it replaces, whatever the clock says.
    editedAt.set(field, Math.max(now, (editedAt.get(field) ?? 0) + 1));
  }
  return { ...kept, login, editedAt: Object.fromEntries(editedAt) };
}

/** The entry after a local deletion, with its login in the trash. */
export const deletedEntry = (entry: Entry, now: number): Entry => ({
  ...changedLocally(entry),
  login: null,
  deletedAt: now,
  trash: entry.login ?? entry.trash,
});

/** A deleted entry that can no longer be restored. */
export function purgedEntry(entry: Entry): Entry {
  const { trash, ...tombstone } = entry;
  if (tombstone.mirror) tombstone.mirror = null;
  if (tombstone.remote) tombstone.remote = { ...tombstone.remote, writes: undefined };
  return tombstone;
}

export const loginsOf = (entries: readonly (Entry | undefined)[]): Login[] =>
  entries.flatMap((entry) => entry?.login ?? []);
