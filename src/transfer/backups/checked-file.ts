import type { VaultRecord } from "../../item/item.ts";
import { canonicalJson } from "../../json.ts";
import type { Bytes } from "../bytes.ts";
import { collect } from "../collect.ts";
import { readDatabase } from "../kdbx/read.ts";
import { writeBackupWithKey } from "../kdbx/write.ts";
import { BackupError } from "./errors.ts";
import type { BackupKey } from "./key.ts";

/** Reading works a digest out from the content, so the digest stands for it. */
function comparable({ attachments = [], ...record }: VaultRecord): string {
  const held = attachments.filter(({ data }) => data !== undefined);
  return canonicalJson([record, held.map(({ name, digest }) => [name, digest])]);
}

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
    return !found || comparable(found) !== comparable(record);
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
