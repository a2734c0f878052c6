import type { VaultRecord } from "../record/record.ts";
import { canonicalJson } from "../json.ts";
import { withoutContents } from "../record/fields/attachment.ts";
import type { Bytes } from "../formats/bytes.ts";
import { collect } from "../formats/drafts/collect.ts";
import { readDatabase } from "../formats/kdbx/read.ts";
import { writeBackupWithKey } from "../formats/kdbx/write.ts";
import { BackupError } from "./errors.ts";
import type { BackupKey } from "../formats/kdbx/backup-key.ts";

/** Reading works an attachment's digest out from its content, so the digest stands for it. */
const comparable = (record: VaultRecord) => canonicalJson(withoutContents(record));

/** Restoring puts a note in place of such an attachment. The gap is known already. */
const lacksContent = ({ attachments = [] }: VaultRecord) =>
  attachments.some(({ data }) => data === undefined);

/** Reads the file as a restore would. Resolves to how many records did not come back exactly. */
export async function countUnrestorable(
  file: Bytes,
  key: BackupKey,
  records: readonly VaultRecord[],
): Promise<number> {
  const source = await readDatabase(file, key).catch(() => {
    throw new BackupError("BackupUnreadable");
  });
  const restored = new Map((await collect(source)).records.map((record) => [record.id, record]));
  return records.filter((record) => {
    const found = restored.get(record.id);
    return !found || (!lacksContent(record) && comparable(found) !== comparable(record));
  }).length;
}

/** One odd record must not cost all the others their backup, so it is counted and not thrown. */
export async function checkedBackup(
  records: readonly VaultRecord[],
  key: BackupKey,
): Promise<{ bytes: Bytes; unrestorable: number }> {
  const bytes = await writeBackupWithKey(records, key);
  return { bytes, unrestorable: await countUnrestorable(bytes, key, records) };
}
