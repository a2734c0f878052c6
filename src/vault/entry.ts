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
  /** The last version agreed with the server, kept only while `changed`: when `synced` it is `login`. */
  mirror?: Login | null;
  /** When each field was last edited. A field that is not listed is as old as the record. */
  editedAt?: Record<string, number>;
  /** Sync's own notes on this record. Local edits keep them. */
  remote?: unknown;
}

export const newEntry = (login: Login): Entry => ({ id: login.id, login, status: "new" });

function changedLocally(entry: Entry): Entry {
  return entry.status === "synced" ? { ...entry, status: "changed", mirror: entry.login } : entry;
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
  return tombstone;
}

export const loginsOf = (entries: readonly (Entry | undefined)[]): Login[] =>
  entries.flatMap((entry) => entry?.login ?? []);
