import type { VaultRecord } from "../record/record.ts";
import { canonicalJson } from "../json.ts";
import { withoutContents } from "../record/fields/attachment.ts";
import type { Bytes } from "../formats/bytes.ts";
import { notingMissing, type ReadContent } from "../formats/contents.ts";
import { collect } from "../formats/drafts/collect.ts";
import { readDatabase } from "../formats/kdbx/read.ts";
import { backupPieces } from "../formats/kdbx/write.ts";
import { BackupError } from "./errors.ts";
import type { BackupKey } from "../formats/kdbx/backup-key.ts";

/** A finished backup, which has been decrypted again and compared with the vault. */
export interface CheckedBackup {
  content: Blob;
  /** The names of the records that did not come back exactly. */
  unrestorable: string[];
  /** How many attachments are in it only by name. */
  missingAttachments: number;
}

const LONGEST_NAME = 100;

/** Takes nothing for granted, since it names records that are not as they should be. */
export function nameOf({ title, origin, id }: VaultRecord & { origin?: string }): string {
  return ([title, origin, id].find((name) => name && typeof name === "string") ?? "").slice(0, LONGEST_NAME);
}

/** Reading works an attachment's digest out from its content, so the digest stands for it. */
const comparable = (record: VaultRecord) => canonicalJson(withoutContents(record));

/**
 * Reads the file as a restore would, and resolves to the records that did not come back exactly. Restoring puts a
 * note in place of an attachment whose digest is among `missing`, and that gap is known already.
 */
export async function findUnrestorable(
  file: Blob,
  key: BackupKey,
  records: readonly VaultRecord[],
  missing = new Set<string>(),
): Promise<VaultRecord[]> {
  const source = await readDatabase(file, key).catch(() => {
    throw new BackupError("BackupUnreadable");
  });
  const restored = new Map((await collect(source)).records.map((record) => [record.id, record]));
  return records.filter((record) => {
    const found = restored.get(record.id);
    const lacksContent = record.attachments?.some(({ digest }) => missing.has(digest));
    return !found || (!lacksContent && comparable(found) !== comparable(record));
  });
}

/** One odd record must not cost all the others their backup, so it is named and not thrown. */
export async function checkedBackup(
  records: readonly VaultRecord[],
  key: BackupKey,
  read: ReadContent,
  store: (pieces: AsyncIterable<Bytes>) => Promise<Blob>,
): Promise<CheckedBackup> {
  const missing = new Set<string>();
  const content = await store(backupPieces(records, key, notingMissing(read, missing)));
  const unrestorable = await findUnrestorable(content, key, records, missing);
  return { content, unrestorable: unrestorable.map(nameOf), missingAttachments: missing.size };
}
