import type { VaultRecord } from "../record/record.ts";
import type { Vault } from "../vault/vault.ts";
import { attachmentsOf, type ReadContent } from "../formats/contents.ts";
import { contentsIn } from "../transfer/contents.ts";
import { fingerprintsOf, sumOf, type Fingerprints } from "./changes.ts";
import type { BackupMark } from "./reminder.ts";

/** The vault at one moment. */
export interface Snapshot extends BackupMark {
  /** Without the content of their attachments. */
  records: VaultRecord[];
  fingerprints: Fingerprints;
  read: ReadContent;
  /** How many parts of the vault are damaged. */
  damage: number;
  /** Differs whenever a backup would. */
  signature: string;
}

export async function takeSnapshot(vault: Vault): Promise<Snapshot> {
  const { records, revision } = await vault.dryRun(async (reader) => ({
    records: await reader.allRecords(),
    revision: await vault.revision(),
  }));
  const missing = await vault.files.missing([...attachmentsOf(records).keys()]);
  const fingerprints = fingerprintsOf(records);
  const [digest, damage] = [sumOf(fingerprints), await vault.damage()];
  const signature = `${digest}/${damage + missing.length}`;
  return { records, fingerprints, revision, digest, damage, signature, read: contentsIn(vault) };
}
