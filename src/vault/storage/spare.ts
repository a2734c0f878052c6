import type { Dexie } from "dexie";
import { createQueue } from "../../queue.ts";
import type { DatabaseOptions } from "./connection.ts";
import { databaseCopy, putSnapshot, snapshotOf, summaryOf, type Copy, type Summary } from "./copy.ts";
import type { FileStore } from "../attachments/file-store.ts";
import { KEY_NAMES, readRestored, tables, type SlotRow } from "./rows.ts";
import { isIntact } from "../crypto/wrapped-keys.ts";

/** Says where the spare is: in a database, or in a copy of another kind. */
export type SpareLocation = () => Promise<DatabaseOptions | Copy>;

const revisionOf = ({ head }: Summary) => head?.revision ?? 0;
const intactKeysOf = ({ keys }: Summary) => keys.filter(isIntact);

/** A commit replaces one key at most, so two copies of a vault have the other in common. */
const areDifferentVaults = (...copies: [Summary, Summary]): boolean =>
  new Set(copies.flatMap(intactKeysOf).map(({ checksum }) => checksum)).size === 2 * KEY_NAMES.length;

/** Positive when the first copy has something that the second lacks, negative for the reverse. */
const leadOf = (one: Summary, other: Summary): number =>
  revisionOf(one) - revisionOf(other) || intactKeysOf(one).length - intactKeysOf(other).length;

/** A second copy of the sealed rows, for when the browser erases, rolls back or cannot read the first. */
export class Spare {
  readonly #location: SpareLocation;
  readonly #now: () => number;
  readonly #inTurn = createQueue();
  #opening: Promise<Copy> | undefined;

  readonly files: FileStore = {
    read: (name) => this.#use(({ files }) => files.read(name)),
    write: (name, sealed) => this.#use(({ files }) => files.write(name, sealed)),
    remove: (names) => this.#use(({ files }) => files.remove(names)),
    names: () => this.#use(({ files }) => files.names()),
  };

  constructor(location: SpareLocation, now: () => number) {
    this.#location = location;
    this.#now = now;
  }

  /** After a failure, the next call looks for the copy afresh. */
  async #use<T>(work: (copy: Copy) => Promise<T>): Promise<T> {
    this.#opening ??= this.#location().then((found) => ("summary" in found ? found : databaseCopy(found)));
    try {
      return await work(await this.#opening);
    } catch (error) {
      this.close();
      throw error;
    }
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
      this.#use((copy) => copy.summary()).catch((error: unknown) => ({ error })),
    ]);
    if ("error" in spare) {
      // An empty database is a first run only if the spare is known to be empty too.
      if (!own.head) throw spare.error;
      return true;
    }
    if (areDifferentVaults(own, spare)) return true;
    const lead = leadOf(spare, own);
    if (lead <= 0) return lead < 0;

    const snapshot = await this.#inTurn(() => this.#use((copy) => copy.read(revisionOf(own))));
    if (!snapshot) return true;
    const replaced = own.keys.filter(
      (key) => !isIntact(key) && snapshot.keys.some(({ name }) => name === key.name),
    );
    await putSnapshot(main, snapshot, () => this.#note(main, replaced));
    return false;
  }

  /** Puts the spare's row in place of a damaged one, if it is of the same commit and passes the test. */
  async restoreSlot(main: Dexie, damaged: { name: string }, isSound: (row: SlotRow) => Promise<boolean>) {
    const row = await this.#use((copy) => copy.slot(damaged.name));
    if (!row || !(await isSound(row))) return;
    const { slots } = tables(main);
    await main.transaction("rw", main.tables, async () => {
      // From the index, since the damaged row may be unreadable.
      const sameCommit = await slots.where("revision").equals(row.revision).primaryKeys();
      if (sameCommit.includes(row.name)) await Promise.all([this.#note(main, [damaged]), slots.put(row)]);
    });
  }

  /** Catches up with the main database. After a failure, the next call does this one's work too. */
  follow(main: Dexie): Promise<void> {
    const catchUp = async (copy: Copy) => {
      const [own, spare] = await Promise.all([summaryOf(main), copy.summary()]);
      const replace = revisionOf(spare) > revisionOf(own) || areDifferentVaults(own, spare);
      if (!replace && leadOf(own, spare) <= 0) return;
      const snapshot = await snapshotOf(main, replace ? 0 : revisionOf(spare));
      if (snapshot) await copy.write(snapshot, { replace });
    };
    return this.#inTurn(() => this.#use(catchUp)).catch(() => undefined);
  }

  close(): void {
    this.#opening?.then((copy) => copy.close()).catch(() => undefined);
    this.#opening = undefined;
  }
}
