import { isLogin, type VaultRecord } from "../../record/record.ts";
import { sameJson } from "../../json.ts";
import type { Login } from "../../login/login.ts";

export type SyncStatus = "synced" | "changed" | "new";

/** One record's place in the vault: the local version and what sync must know about it. */
export interface Entry {
  id: string;
  /** `null` once deleted. The entry stays as a tombstone. */
  record: VaultRecord | null;
  deletedAt?: number;
  /** The deleted record, while it can still be restored. */
  trash?: VaultRecord;
  status: SyncStatus;
  /** The record as sync last left it, kept from the next local change on. Until then it is `record` or `trash`. */
  mirror?: VaultRecord | null;
  /** When each field was edited, since sync last took the edits over. */
  editedAt?: Record<string, number>;
  /** Sync's own notes on the mirror. Local edits keep them. `writes` may hold values of the record. */
  remote?: { writes?: unknown };
}

export const newEntry = (record: VaultRecord): Entry => ({ id: record.id, record, status: "new" });

function changedLocally(entry: Entry): Entry {
  if (entry.status === "new" || entry.mirror !== undefined) return entry;
  return { ...entry, status: "changed", mirror: entry.record ?? entry.trash ?? null };
}

/** The entry after a local edit, or a restore from the trash. */
export function editedEntry(entry: Entry, record: VaultRecord, now: number): Entry {
  const { deletedAt, trash, ...kept } = changedLocally(entry);
  const before = new Map(Object.entries(entry.record ?? trash ?? {}));
  const after = new Map(Object.entries(record));
  const editedAt = new Map(Object.entries(entry.editedAt ?? {}));
  for (const field of new Set([...before.keys(), ...after.keys()])) {
    if (sameJson(before.get(field), after.get(field))) continue;
    // An edit is later than the value it replaces, whatever the clock says.
    editedAt.set(field, Math.max(now, (editedAt.get(field) ?? 0) + 1));
  }
  return { ...kept, record, editedAt: Object.fromEntries(editedAt) };
}

/** The entry after a local deletion, with its record in the trash. */
export const deletedEntry = (entry: Entry, now: number): Entry => ({
  ...changedLocally(entry),
  record: null,
  deletedAt: now,
  trash: entry.record ?? entry.trash,
});

/** A deleted entry that can no longer be restored. */
export function purgedEntry(entry: Entry): Entry {
  const { trash, ...tombstone } = entry;
  if (tombstone.mirror) tombstone.mirror = null;
  if (tombstone.remote) tombstone.remote = { ...tombstone.remote, writes: undefined };
  return tombstone;
}

/** An entry's record, live or in the trash. */
export const heldBy = (entry: Entry | undefined): VaultRecord | undefined => entry?.record ?? entry?.trash;

export const recordsOf = (entries: readonly (Entry | undefined)[]): VaultRecord[] =>
  entries.flatMap((entry) => entry?.record ?? []);

export const loginsOf = (entries: readonly (Entry | undefined)[]): Login[] =>
  recordsOf(entries).filter(isLogin);
