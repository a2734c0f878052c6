import { Dexie } from "dexie";
import { Connection, type DatabaseOptions } from "./connection.ts";
import { tableStore, type FileStore } from "../attachments/file-store.ts";
import {
  isReadable,
  KEY_NAMES,
  readHead,
  readSlotNames,
  readSlots,
  tables,
  type Head,
  type KeyRow,
  type SlotRow,
} from "./rows.ts";
import { isIntact } from "../crypto/wrapped-keys.ts";

/** Enough to tell which of two copies of a vault is ahead. An empty copy has no head. */
export interface Summary {
  head: Head | null;
  keys: KeyRow[];
}

/** One moment's head and intact keys, with the slots written after some revision. */
export interface Snapshot {
  head: Head;
  keys: KeyRow[];
  slots: SlotRow[];
}

/** A place that holds a copy of the vault's sealed rows. */
export interface Copy {
  summary(): Promise<Summary>;
  /** `null` when the copy is empty. */
  read(afterRevision: number): Promise<Snapshot | null>;
  slot(name: string): Promise<SlotRow | undefined>;
  /** Writes all of it or nothing. With `replace`, no earlier key or slot is kept. */
  write(snapshot: Snapshot, options: { replace: boolean }): Promise<void>;
  /** Attachments, which are kept apart from commits. */
  files: FileStore;
  close(): void;
}

export async function summaryOf(db: Dexie): Promise<Summary> {
  const [head, rows] = await Promise.all([readHead(db), tables(db).header.bulkGet(KEY_NAMES)]);
  return { head, keys: rows.filter((row) => row !== undefined) as KeyRow[] };
}

export function snapshotOf(db: Dexie, afterRevision: number): Promise<Snapshot | null> {
  return db.transaction("r", tables(db).header, tables(db).slots, async () => {
    const { head, keys } = await summaryOf(db);
    const slots = await readSlots(db, await readSlotNames(db, afterRevision));
    return head && { head, keys: keys.filter(isIntact), slots: slots.filter(isReadable) };
  });
}

/** `first` runs in the same transaction. */
export function putSnapshot(
  db: Dexie,
  { head, keys, slots }: Snapshot,
  first: () => Promise<unknown>,
): Promise<void> {
  return db.transaction("rw", db.tables, async () => {
    await first();
    await Promise.all([tables(db).slots.bulkPut(slots), tables(db).header.bulkPut([head, ...keys])]);
  });
}

/** A copy in an IndexedDB database, with the vault's own tables. */
export function databaseCopy(options: DatabaseOptions): Copy {
  const connection = new Connection(async () => options);
  return {
    summary: () => connection.use(summaryOf),
    read: (afterRevision) => connection.use((db) => snapshotOf(db, afterRevision)),
    slot: (name) => connection.use(async (db) => (await readSlots(db, [name])).find(isReadable)),
    write: (snapshot, { replace }) =>
      connection.use((db) => {
        const cleared = replace ? [tables(db).header, tables(db).slots] : [];
        return putSnapshot(db, snapshot, () => Dexie.Promise.all(cleared.map((table) => table.clear())));
      }),
    files: tableStore(connection),
    close: () => connection.close(),
  };
}
