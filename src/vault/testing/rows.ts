import { Dexie } from "dexie";

/** Reaches the stored rows behind the vault's back. */
export async function withRows(storage, work) {
  const db = await new Dexie("keystile", storage).open();
  try {
    return await work(db);
  } finally {
    db.close();
  }
}

export const allRows = (storage) =>
  withRows(storage, (db) => Promise.all(db.tables.map((table) => table.toArray())));
