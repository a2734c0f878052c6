import { Dexie } from "dexie";

const DATABASE = "keystile-device";

async function withTable<T>(work: (table: Dexie.Table) => Promise<T>): Promise<T> {
  const database = new Dexie(DATABASE);
  database.version(1).stores({ values: "" });
  try {
    return await work(database.table("values"));
  } finally {
    database.close();
  }
}

/** Most people never need the database, and opening it would create it. */
const exists = async () => (await indexedDB.databases()).some(({ name }) => name === DATABASE);

/**
 * A value on disk that belongs to this device and not to the vault. It is not encrypted, so it can be read while
 * the vault is locked. Unlike `storage.local`, it is closed to content scripts.
 */
export const deviceValue = <T>(name: string) => ({
  get: async (): Promise<T | undefined> =>
    (await exists()) ? withTable((table) => table.get(name) as Promise<T | undefined>) : undefined,
  /** `undefined` removes it. */
  async set(value: T | undefined): Promise<void> {
    if (value !== undefined) await withTable((table) => table.put(value, name));
    else if (await exists()) await withTable((table) => table.delete(name));
  },
});
