import { Dexie } from "dexie";
import { KeystileError } from "../../errors.ts";
import { VaultError } from "../errors.ts";
import { FORMAT, SCHEMA } from "./rows.ts";

export interface DatabaseOptions {
  /** The IndexedDB database's name. Defaults to `keystile`. */
  name?: string;
  /** These two default to the global ones. */
  indexedDB?: IDBFactory;
  IDBKeyRange?: typeof IDBKeyRange;
}

/** Says where a database is, each time that it is opened. */
export type DatabaseLocation = () => Promise<DatabaseOptions>;

function asVaultError(error: unknown): KeystileError {
  if (error instanceof KeystileError) return error;
  const { name, inner, failures = [] } = error as Error & { inner?: Error; failures?: Error[] };
  const isFull = [name, inner?.name, failures[0]?.name].includes("QuotaExceededError");
  return new VaultError(isFull ? "StorageFull" : "StorageFailed");
}

const dexieFor = (options: DatabaseOptions) =>
  new Dexie(options.name ?? "keystile", {
    indexedDB: options.indexedDB ?? globalThis.indexedDB,
    IDBKeyRange: options.IDBKeyRange ?? globalThis.IDBKeyRange,
    chromeTransactionDurability: "strict",
    cache: "disabled",
    autoOpen: false,
    allowEmptyDB: true,
  });

/** Opens without a schema first, because Dexie would patch a newer database to fit ours. */
async function open(options: DatabaseOptions): Promise<Dexie> {
  const found = await dexieFor(options).open();
  if (found.verno === FORMAT) return found;
  found.close();
  if (found.verno > FORMAT) throw new VaultError("NewerVault");
  const created = dexieFor(options);
  created.version(FORMAT).stores(SCHEMA);
  return created.open();
}

/** One database, opened when it is needed and again after a failure. It throws only `KeystileError`s. */
export class Connection {
  readonly #location: DatabaseLocation;
  readonly #prepare?: (db: Dexie) => Promise<void>;
  #opening: Promise<Dexie> | undefined;

  /** `prepare` runs at each opening, before anything else may use the database. */
  constructor(location: DatabaseLocation, prepare?: (db: Dexie) => Promise<void>) {
    this.#location = location;
    this.#prepare = prepare;
  }

  async #open(onClose: () => void): Promise<Dexie> {
    const db = await open(await this.#location());
    try {
      await this.#prepare?.(db);
    } catch (error) {
      db.close();
      throw error;
    }
    db.on("close", onClose);
    return db;
  }

  async use<T>(work: (db: Dexie) => PromiseLike<T>): Promise<T> {
    const giveUp = () => this.#opening === opening && this.close();
    const opening: Promise<Dexie> = this.#opening ?? this.#open(giveUp);
    this.#opening = opening;
    try {
      return await work(await opening);
    } catch (error) {
      // The next call starts afresh, so a passing fault does not last until the worker stops.
      giveUp();
      throw asVaultError(error);
    }
  }

  close(): void {
    this.#opening?.then((db) => db.close()).catch(() => undefined);
    this.#opening = undefined;
  }
}
