import type { Place } from "../../../src/vault/connection.ts";
import { renewStorageLog } from "./storage-log.ts";

interface StorageBuckets {
  open(name: string): Promise<{ indexedDB: IDBFactory }>;
}

export const PLACES: Record<"main" | "spare", Place> = {
  async main() {
    await renewStorageLog();
    return {};
  },

  /**
   * Chromium keeps all the databases of a storage bucket in one store, and erases them together. Firefox has no
   * buckets, and a file for each database. `storage.local` would not do: content scripts can read it.
   */
  async spare() {
    const { storageBuckets } = navigator as { storageBuckets?: StorageBuckets };
    return { name: "keystile-spare", indexedDB: (await storageBuckets?.open("spare"))?.indexedDB };
  },
};
