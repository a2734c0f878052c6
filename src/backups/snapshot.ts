import { hasCode } from "../errors.ts";
import type { VaultRecord } from "../record/record.ts";
import type { Vault } from "../vault/vault.ts";
import type { Bytes } from "../formats/bytes.ts";
import { digestOf, type BackupMark } from "./reminder.ts";

/** The vault at one moment. */
export interface Snapshot extends BackupMark {
  /** Without the content of their attachments. */
  records: VaultRecord[];
  /** Damaged parts, and attachments whose content is not on this device. */
  gaps: number;
  /** The content of attachments, one at a time. One that will not open is left out, and added to `gaps`. */
  contents(): AsyncGenerator<[digest: string, content: Bytes]>;
}

export async function takeSnapshot(vault: Vault): Promise<Snapshot> {
  const { records, revision } = await vault.dryRun(async (reader) => ({
    records: await reader.allRecords(),
    revision: await vault.revision(),
  }));
  const digests = new Set(records.flatMap(({ attachments = [] }) => attachments.map(({ digest }) => digest)));
  const missing = await vault.files.missing([...digests]);
  for (const digest of missing) digests.delete(digest);

  const snapshot: Snapshot = {
    records,
    revision,
    digest: digestOf(records),
    gaps: (await vault.damage()) + missing.length,
    async *contents() {
      for (const digest of digests) {
        try {
          yield [digest, await vault.files.read(digest)];
        } catch (error) {
          if (!hasCode(error, "NoSuchAttachment") && !hasCode(error, "Damaged")) throw error;
          snapshot.gaps++;
        }
      }
    },
  };
  return snapshot;
}
