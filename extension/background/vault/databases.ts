import browser from "webextension-polyfill";
import { KeystileError } from "../../../src/errors.ts";
import type { DatabaseLocation } from "../../../src/vault/storage/connection.ts";
import { databaseCopy, type Copy } from "../../../src/vault/storage/copy.ts";
import { folderCopy } from "../../../src/vault/storage/folder-copy.ts";
import type { SpareLocation } from "../../../src/vault/storage/spare.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { inBackground } from "../runtime/in-background.ts";

interface StorageBuckets {
  keys(): Promise<string[]>;
  open(name: string): Promise<{ indexedDB: IDBFactory }>;
  delete(name: string): Promise<void>;
}

const SPARE_DATABASE = "keystile-spare";
/** Where version 1.0 kept the spare. Chromium evicts a named bucket when the disk fills, whatever the permissions. */
const OLD_BUCKET = "spare";

/** Resolves to the copy to use: the old one stays, and stays in use, until the new one holds all that it does. */
async function moveOutOfBucket(buckets: StorageBuckets, files: Copy): Promise<Copy> {
  const { indexedDB } = await buckets.open(OLD_BUCKET);
  const old = databaseCopy({ name: SPARE_DATABASE, indexedDB });
  const moved = (await files.summary()).head;
  try {
    const { head } = await old.summary();
    const snapshot = (head?.revision ?? 0) > (moved?.revision ?? 0) ? await old.read(0) : null;
    if (snapshot) await files.write(snapshot, { replace: true });
  } catch {
    return moved ? files : old;
  }
  old.close();
  inBackground(buckets.delete(OLD_BUCKET));
  return files;
}

/**
 * Chromium erases all of an origin's databases together, and `unlimitedStorage` protects only the default bucket.
 * That bucket's file system is both apart and protected. `storage.local` would not do: content scripts can read it.
 */
async function spareInFiles(): Promise<Copy> {
  const { storageBuckets } = navigator as { storageBuckets?: StorageBuckets };
  const [folder, names] = await Promise.all([navigator.storage.getDirectory(), storageBuckets?.keys()]);
  const files = folderCopy(folder);
  return storageBuckets && names?.includes(OLD_BUCKET) ? moveOutOfBucket(storageBuckets, files) : files;
}

export const vaultLocations = (
  renewStorageLog: () => Promise<void>,
): { main: DatabaseLocation; spare: SpareLocation } => ({
  async main() {
    // Firefox then runs even the background page privately. What it stored there would be gone by the next start.
    if (browser.extension.inIncognitoContext) {
      throw new KeystileError(
        "HistoryOff",
        "The browser is set never to remember history, so nothing can be stored.",
      );
    }
    await renewStorageLog();
    return {};
  },
  spare: async () => (capabilities.sharesStorageLog ? spareInFiles() : { name: SPARE_DATABASE }),
});
