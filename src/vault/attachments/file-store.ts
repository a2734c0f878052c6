import type { Bytes } from "../crypto/cipher.ts";
import type { Connection } from "../storage/connection.ts";
import { tables } from "../storage/rows.ts";

/** One place that keeps sealed attachments. A name is 32 hex digits, and its content never changes. */
export interface FileStore {
  read(name: string): Promise<Bytes | undefined>;
  /** Resolves once the file is on disk. */
  write(name: string, sealed: Bytes): Promise<void>;
  remove(names: string[]): Promise<void>;
  names(): Promise<string[]>;
}

/** The `files` table of a database. */
export const tableStore = (connection: Connection): FileStore => ({
  async read(name) {
    const row = await connection.use((db) => tables(db).files.get(name));
    return row?.sealed;
  },
  async write(name, sealed) {
    await connection.use((db) => tables(db).files.put({ name, sealed }));
  },
  remove: (names) => connection.use((db) => tables(db).files.bulkDelete(names)),
  names: () => connection.use((db) => tables(db).files.toCollection().primaryKeys()),
});
