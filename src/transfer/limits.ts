const MIB = 1024 * 1024;

/** Each is far above real use. docs/importing.md and the error messages state them. */
export const LIMITS = {
  /** A file, or the unzipped member of an archive. */
  fileBytes: 100 * MIB,
  /** A KeePass database's XML, which spends over a kilobyte on every entry. */
  databaseBytes: 500 * MIB,
  entries: 250_000,
  /** One entry as JSON, so that it always fits in a message between a page and the worker. */
  entryLength: 10_000_000,
  columns: 1000,
  xmlDepth: 256,
  argon2Bytes: 1024 * MIB,
  /** Memory times passes. */
  argon2Work: 16 * 1024 * MIB,
  argon2Lanes: 256,
  aesRounds: 300_000_000,
};
