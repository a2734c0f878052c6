import { ImportError } from "./errors.ts";

const MIB = 1024 * 1024;

/** Each is far above real use. docs/reference/file-formats.md and the error messages state them. */
export const LIMITS = {
  /** The text of an export, in a zip or not, without the attachments inside it. */
  fileBytes: 100 * MIB,
  /** Another program's text with attachments inside it, or our own without. Engines allow no longer string. */
  fileWithAttachmentsBytes: 500 * MIB,
  /** A zip or a KDBX 3 database, and also what it holds once unzipped. */
  archiveBytes: 1024 * MIB,
  entries: 250_000,
  columns: 1000,
  xmlDepth: 256,
  argon2Bytes: 1024 * MIB,
  /** Memory times passes. */
  argon2Work: 16 * 1024 * MIB,
  argon2Lanes: 256,
  aesRounds: 300_000_000,
  pbkdf2Rounds: 20_000_000,
};

/** A file that is read in parts, as our backups and exports are, has no limit but on how much it may grow. */
export const mostUnpackedFrom = ({ size }: Blob): number => Math.max(LIMITS.archiveBytes, 2 * size);

/** Readers call this as soon as they know a count, before any costly work on the entries. */
export function checkEntryCount(count: number): void {
  if (count > LIMITS.entries) throw new ImportError("TooManyEntries");
}
