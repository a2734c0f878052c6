import { descriptionOf, type VaultRecord } from "../../record/record.ts";
import { mergeUnasked } from "../../record/merge.ts";
import { summaryOf, type Summary } from "../../record/summary.ts";
import { DuplicateIndex } from "../../record/duplicate-index.ts";
import { RecordError } from "../../record/fields/errors.ts";
import { deletedEntry, editedEntry, purgedEntry, type Entry } from "./entry.ts";
import { UNGUARDED, type Vault } from "../vault.ts";

export const TRASH_LIFETIME_MS = 30 * 24 * 60 * 60 * 1000;

export interface TrashedRecord extends Summary {
  deletedAt: number;
}

export interface Restored {
  /** The records that restored ones were merged into, because they had been saved again meanwhile. */
  mergedInto: Summary[];
}

/** Moves records to the trash, all or none. */
export function trashRecords(vault: Vault, ids: readonly string[]): Promise<void> {
  return vault.write(async (writer) => {
    const deleted = (await writer.entries(ids)).map((entry) => {
      if (!entry?.record) throw new RecordError("NoSuchLogin", "id");
      return deletedEntry(entry, vault.now());
    });
    await writer.put(deleted);
  });
}

/** Most recently deleted first. */
export async function listTrash(vault: Vault): Promise<TrashedRecord[]> {
  const entries = await vault.read((reader) => reader.deletedEntries());
  return entries
    .flatMap(({ trash, deletedAt = 0 }) => (trash ? [{ ...summaryOf(trash), deletedAt }] : []))
    .sort((a, b) => b.deletedAt - a.deletedAt);
}

/** Brings records back. One that was saved again meanwhile is merged with its newer self. */
export function restoreRecords(vault: Vault, ids: readonly string[]): Promise<Restored> {
  return vault.write(async (writer) => {
    const trashed = (await writer.entries([...new Set(ids)])).map((entry) => {
      if (!entry?.trash) throw new RecordError("NoSuchLogin", "id");
      return { entry, record: entry.trash };
    });
    const near = await writer.recordsLike(trashed.map(({ record }) => record));
    const live = new DuplicateIndex<Entry & { record: VaultRecord }>();
    for (const entry of await writer.entries(near.map(({ id }) => id))) {
      if (entry?.record) live.add(entry.record, { ...entry, record: entry.record });
    }
    const mergedInto: Summary[] = [];
    const changed = trashed.flatMap(({ entry, record }) => {
      const duplicate = live.take(record);
      const restored = duplicate ? { ...mergeUnasked(duplicate.record, record), id: duplicate.id } : record;
      if (duplicate) mergedInto.push(summaryOf(restored));
      const edited = { ...editedEntry(duplicate ?? entry, restored, vault.now()), record: restored };
      // Equal items that were deleted together come back as they were.
      if (descriptionOf(restored).isUnique) live.add(restored, edited);
      return duplicate ? [edited, purgedEntry(entry)] : edited;
    });
    await writer.put(changed);
    return { mergedInto };
  });
}

function purge(vault: Vault, shouldGo: (entry: Entry) => boolean, options = {}): Promise<void> {
  return vault.write(async (writer) => {
    const going = (await writer.deletedEntries()).filter((entry) => entry.trash && shouldGo(entry));
    await writer.put(going.map(purgedEntry));
  }, options);
}

/** Erases these records from the trash for good; without ids, all of them. */
export function emptyTrash(vault: Vault, ids?: readonly string[]): Promise<void> {
  const chosen = ids && new Set(ids);
  return purge(vault, ({ id }) => chosen?.has(id) ?? true);
}

export const purgeExpiredTrash = (vault: Vault): Promise<void> =>
  purge(vault, ({ deletedAt = 0 }) => vault.now() - deletedAt > TRASH_LIFETIME_MS, UNGUARDED);
