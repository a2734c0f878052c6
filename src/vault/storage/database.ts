import { Connection, type DatabaseLocation } from "./connection.ts";
import { tableStore, type FileStore } from "../attachments/file-store.ts";
import {
  FORMAT,
  readHead,
  readRestored,
  readSlotNames,
  readSlots,
  tables,
  type Head,
  type KeyName,
  type KeyRow,
  type SlotRow,
  type UnreadableRow,
} from "./rows.ts";
import type { Spare } from "./spare.ts";

export interface Commit {
  /** The head that the changes were worked out from; `null` creates the vault. */
  base: Head | null;
  slots: Omit<SlotRow, "revision">[];
  addedSlots: number;
  keys: KeyRow[];
  /** Damaged rows that this commit replaces. */
  quarantine: object[];
}

const MANY_SLOTS = 200;

/** The rows in IndexedDB. It never sees a key or a plaintext. */
export class Database {
  readonly #connection: Connection;
  readonly #spare?: Spare;

  constructor(location: DatabaseLocation, spare?: Spare) {
    this.#spare = spare;
    this.#connection = new Connection(location, async (db) => {
      const isSpareBehind = await spare?.restore(db);
      if (isSpareBehind) void spare?.follow(db);
    });
  }

  /** Where the content of attachments is kept: the main location, then any spare. */
  get fileStores(): [FileStore, ...FileStore[]] {
    const main = tableStore(this.#connection);
    return this.#spare ? [main, this.#spare.files] : [main];
  }

  close(): void {
    this.#connection.close();
    this.#spare?.close();
  }

  /** `null` when there is no vault. */
  head(): Promise<Head | null> {
    return this.#connection.use(readHead);
  }

  key(name: KeyName): Promise<KeyRow | undefined> {
    return this.#connection.use((db) => tables(db).header.get(name) as Promise<KeyRow | undefined>);
  }

  slots(names: string[]): Promise<(SlotRow | UnreadableRow | undefined)[]> {
    return this.#connection.use(async (db) => {
      if (names.length < MANY_SLOTS) return readSlots(db, names);
      // Each look-up is a round trip, and a first import would make a thousand for nothing.
      const stored = new Set(await readSlotNames(db));
      const wanted = names.filter((name) => stored.has(name));
      const byName = new Map((await readSlots(db, wanted)).map((row) => [row?.name, row]));
      return names.map((name) => byName.get(name));
    });
  }

  /** Every slot's name, or those written after a revision. */
  slotNames(after = 0): Promise<string[]> {
    return this.#connection.use((db) => readSlotNames(db, after));
  }

  /** Tries to replace a damaged row with the spare copy's. Read the slot again to see whether that worked. */
  restoreSlot(damaged: { name: string }, isSound: (row: SlotRow) => Promise<boolean>): Promise<void> {
    return this.#connection.use(async (db) =>
      this.#spare?.restoreSlot(db, damaged, isSound).catch(() => undefined),
    );
  }

  async restoredAt(): Promise<number | undefined> {
    return (await this.#connection.use(readRestored))?.at;
  }

  /** How many rows have gone missing or were set aside as damaged. To count them, Chromium reads them all. */
  losses(): Promise<{ missing: number; quarantined: number }> {
    return this.#connection.use((db) => {
      const { header, slots, quarantine } = tables(db);
      return db.transaction("r", header, slots, quarantine, async () => {
        const [head, slotCount, setAside, restored] = await Promise.all([
          readHead(db),
          slots.count(),
          quarantine.count(),
          readRestored(db),
        ]);
        return {
          missing: Math.max(0, (head?.slotCount ?? 0) - slotCount),
          quarantined: setAside - (restored?.rows ?? 0),
        };
      });
    });
  }

  /** Writes all of it durably, or nothing. Resolves to false when another writer got there first. */
  commit(commit: Commit): Promise<boolean> {
    return this.#connection.use(async (db) => {
      const { header, slots, quarantine } = tables(db);
      const isCommitted = await db.transaction("rw", header, slots, quarantine, async () => {
        const head = await readHead(db);
        if (head?.revision !== commit.base?.revision) return false;
        const revision = (head?.revision ?? 0) + 1;
        const slotCount = (head?.slotCount ?? 0) + commit.addedSlots;
        await Promise.all([
          quarantine.bulkAdd(commit.quarantine.map((row) => ({ row }))),
          slots.bulkPut(commit.slots.map(({ name, sealed }) => ({ name, revision, sealed }))),
          header.bulkPut([{ name: "head", format: FORMAT, revision, slotCount }, ...commit.keys]),
        ]);
        return true;
      });
      void this.#spare?.follow(db);
      return isCommitted;
    });
  }
}
