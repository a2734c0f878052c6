import type { Dexie } from "dexie";
import { createQueue } from "../queue.ts";
import { Connection, type Place } from "./connection.ts";
import {
  isReadable,
  KEY_NAMES,
  readHead,
  readRestored,
  readSlotNames,
  readSlots,
  tables,
  type Head,
  type KeyRow,
  type SlotRow,
} from "./rows.ts";
import { isIntact } from "./wrapped-keys.ts";

interface Summary {
  head: Head | null;
  revision: number;
  intactKeys: KeyRow[];
  damagedKeys: KeyRow[];
}

async function summaryOf(db: Dexie): Promise<Summary> {
  const [head, rows] = await Promise.all([readHead(db), tables(db).header.bulkGet(KEY_NAMES)]);
  const keys = rows.filter((row) => row !== undefined) as KeyRow[];
  const intactKeys = keys.filter(isIntact);
  const damagedKeys = keys.filter((row) => !intactKeys.includes(row));
  return { head, revision: head?.revision ?? 0, intactKeys, damagedKeys };
}

/** A commit replaces one key at most, so two copies of a vault have the other in common. */
const areDifferentVaults = (...copies: [Summary, Summary]): boolean =>
  new Set(copies.flatMap(({ intactKeys }) => intactKeys.map(({ checksum }) => checksum))).size ===
  2 * KEY_NAMES.length;

/** Copies the head, the intact keys and the slots written after a revision: one moment's state, in one transaction. */
async function copy(from: Dexie, to: Dexie, after: number, first?: () => Promise<unknown>): Promise<void> {
  const [{ head, intactKeys }, rows] = await from.transaction("r", from.tables, async () =>
    Promise.all([summaryOf(from), readSlotNames(from, after).then((names) => readSlots(from, names))]),
  );
  if (!head) return;
  const { header, slots } = tables(to);
  await to.transaction("rw", to.tables, async () => {
    if (first) await first();
    await Promise.all([slots.bulkPut(rows.filter(isReadable)), header.bulkPut([head, ...intactKeys])]);
  });
}

/** A second copy of the sealed rows, for when the browser erases, rolls back or cannot read the first. */
export class Spare {
  readonly #connection: Connection;
  readonly #now: () => number;
  readonly #inTurn = createQueue();

  constructor(place: Place, now: () => number) {
    this.#connection = new Connection(place);
    this.#now = now;
  }

  /** Records a restoration, and keeps the damaged rows that it replaces. */
  async #note(main: Dexie, replaced: object[]): Promise<void> {
    const rows = ((await readRestored(main))?.rows ?? 0) + replaced.length;
    await tables(main).quarantine.bulkAdd(replaced.map((row) => ({ row })));
    await tables(main).header.put({ name: "restored", at: this.#now(), rows });
  }

  /** Gives the main database whatever it has lost. Resolves to whether the spare is behind it instead. */
  async restore(main: Dexie): Promise<boolean> {
    const [own, spare] = await Promise.all([
      summaryOf(main),
      this.#connection.use(summaryOf).catch((error: unknown) => ({ error })),
    ]);
    if ("error" in spare) {
      // An empty database is a first run only if the spare is known to be empty too.
      if (!own.head) throw spare.error;
      return true;
    }
    if (areDifferentVaults(own, spare)) return true;
    const lead = spare.revision - own.revision || spare.intactKeys.length - own.intactKeys.length;
    if (lead <= 0) return lead < 0;

    const replaced = own.damagedKeys.filter(({ name }) => spare.intactKeys.some((key) => key.name === name));
    await this.#connection.use((db) => copy(db, main, own.revision, () => this.#note(main, replaced)));
    return false;
  }

  /** Puts the spare's row in place of a damaged one, if it is of the same commit and passes the test. */
  async restoreSlot(main: Dexie, damaged: { name: string }, isSound: (row: SlotRow) => Promise<boolean>) {
    const [row] = await this.#connection.use((db) => readSlots(db, [damaged.name]));
    if (!isReadable(row) || !(await isSound(row))) return;
    const { slots } = tables(main);
    await main.transaction("rw", main.tables, async () => {
      // From the index, since the damaged row may be unreadable.
      const sameCommit = await slots.where("revision").equals(row.revision).primaryKeys();
      if (sameCommit.includes(row.name)) await Promise.all([this.#note(main, [damaged]), slots.put(row)]);
    });
  }

  /** Catches up with the main database. After a failure, the next call does this one's work too. */
  follow(main: Dexie): Promise<void> {
    const catchUp = async (db: Dexie) => {
      const [own, spare] = await Promise.all([summaryOf(main), summaryOf(db)]);
      if (spare.revision > own.revision || areDifferentVaults(own, spare)) {
        await copy(main, db, 0, () => Promise.all(db.tables.map((table) => table.clear())));
      } else if (spare.revision < own.revision || spare.intactKeys.length < own.intactKeys.length) {
        await copy(main, db, spare.revision);
      }
    };
    return this.#inTurn(() => this.#connection.use(catchUp)).catch(() => undefined);
  }

  close(): void {
    this.#connection.close();
  }
}
