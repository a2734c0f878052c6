import { Dexie } from "dexie";
import { KeystileError } from "../errors.ts";
import type { Bytes } from "./cipher.ts";
import { VaultError } from "./errors.ts";

export const FORMAT = 1;

export interface DatabaseOptions {
  /** The IndexedDB database's name. Defaults to `keystile`. */
  name?: string;
  /** These two default to the global ones. */
  indexedDB?: IDBFactory;
  IDBKeyRange?: typeof IDBKeyRange;
}

export type KeyName = "password" | "recovery";

export interface KeyRow {
  name: KeyName;
  json: string;
  checksum: string;
}

export interface SlotRow {
  name: string;
  /** The commit that last wrote it. */
  revision: number;
  sealed: Bytes;
}

export interface Head {
  name: "head";
  format: number;
  revision: number;
  /** Slots are never deleted, so finding fewer than this means that some were lost. */
  slotCount: number;
}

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

const SCHEMA = { header: "name", slots: "name, revision", quarantine: "++" };

const tables = (db: Dexie) => ({
  header: db.table<Head | KeyRow, string>("header"),
  slots: db.table<SlotRow, string>("slots"),
  quarantine: db.table<{ row: object }, number>("quarantine"),
});

const revisionsAfter = (db: Dexie, revision: number) =>
  tables(db).slots.where("revision").between(revision, Number.MAX_SAFE_INTEGER, false);

async function readHead(db: Dexie): Promise<Head | null> {
  const { header, slots } = tables(db);
  const head = (await header.get("head")) as Head | undefined;
  if (head && head.format > FORMAT) throw new VaultError("NewerVault");
  if (head && Number.isSafeInteger(head.revision) && Number.isSafeInteger(head.slotCount)) return head;

  // The head is only a summary: without it, whatever else is stored is still a vault.
  const slotCount = await slots.count();
  if (slotCount === 0 && (await header.count()) === 0) return null;
  const revision = Number((await revisionsAfter(db, 0).keys()).at(-1) ?? 0);
  return { name: "head", format: FORMAT, revision, slotCount };
}

function asVaultError(error: unknown): KeystileError {
  if (error instanceof KeystileError) return error;
  const { name, inner, failures = [] } = error as Error & { inner?: Error; failures?: Error[] };
  const isFull = [name, inner?.name, failures[0]?.name].includes("QuotaExceededError");
  return new VaultError(isFull ? "StorageFull" : "StorageFailed");
}

/** The rows in IndexedDB. It never sees a key or a plaintext. */
export class Database {
  readonly #options: DatabaseOptions;
  #opening: Promise<Dexie> | undefined;

  constructor(options: DatabaseOptions) {
    this.#options = options;
  }

  #connection(): Dexie {
    const { name = "keystile", indexedDB = globalThis.indexedDB } = this.#options;
    const db = new Dexie(name, {
      indexedDB,
      IDBKeyRange: this.#options.IDBKeyRange ?? globalThis.IDBKeyRange,
      chromeTransactionDurability: "strict",
      cache: "disabled",
      autoOpen: false,
      allowEmptyDB: true,
    });
    db.on("close", () => (this.#opening = undefined));
    return db;
  }

  /** Opens without a schema first, because Dexie would patch a newer database to fit ours. */
  async #open(): Promise<Dexie> {
    const found = await this.#connection().open();
    if (found.verno === FORMAT) return found;
    found.backendDB().close();
    if (found.verno > FORMAT) throw new VaultError("NewerVault");
    const created = this.#connection();
    created.version(FORMAT).stores(SCHEMA);
    return created.open();
  }

  async #use<T>(work: (db: Dexie) => PromiseLike<T>): Promise<T> {
    try {
      const db = await (this.#opening ??= this.#open());
      return await work(db);
    } catch (error) {
      // The next call starts afresh, so a passing fault does not last until the worker stops.
      if (!(error instanceof KeystileError) || error.code === "NewerVault") this.close();
      throw asVaultError(error);
    }
  }

  close(): void {
    this.#opening?.then((db) => db.backendDB()?.close()).catch(() => undefined);
    this.#opening = undefined;
  }

  /** `null` when there is no vault. */
  head(): Promise<Head | null> {
    return this.#use(readHead);
  }

  key(name: KeyName): Promise<KeyRow | undefined> {
    return this.#use((db) => tables(db).header.get(name) as Promise<KeyRow | undefined>);
  }

  slots(names: string[]): Promise<(SlotRow | undefined)[]> {
    return this.#use(async (db) => {
      const { slots } = tables(db);
      if (names.length < MANY_SLOTS) return slots.bulkGet(names);
      // Each look-up is a round trip, and a first import would make a thousand for nothing.
      const stored = new Set(await slots.toCollection().primaryKeys());
      const rows = await slots.bulkGet(names.filter((name) => stored.has(name)));
      const byName = new Map(rows.map((row) => [row?.name, row]));
      return names.map((name) => byName.get(name));
    });
  }

  /** Every slot's name, or those written after a revision. */
  slotNames(after = 0): Promise<string[]> {
    return this.#use((db) =>
      (after ? revisionsAfter(db, after) : tables(db).slots.toCollection()).primaryKeys(),
    );
  }

  /** How many rows have gone missing, and how many damaged ones were set aside. */
  losses(): Promise<{ missing: number; quarantined: number }> {
    return this.#use((db) => {
      const { header, slots, quarantine } = tables(db);
      return db.transaction("r", header, slots, quarantine, async () => ({
        missing: Math.max(0, ((await readHead(db))?.slotCount ?? 0) - (await slots.count())),
        quarantined: await quarantine.count(),
      }));
    });
  }

  /** Writes all of it durably, or nothing. Resolves to false when another writer got there first. */
  commit(commit: Commit): Promise<boolean> {
    return this.#use((db) => {
      const { header, slots, quarantine } = tables(db);
      return db.transaction("rw", header, slots, quarantine, async () => {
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
    });
  }
}
