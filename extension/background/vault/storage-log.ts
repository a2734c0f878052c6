import { Dexie } from "dexie";
import { capabilities } from "../../platform/capabilities.ts";
import type { SessionValue } from "../session/values.ts";

async function createAndDeleteDatabase(): Promise<void> {
  const scratch = new Dexie("keystile-scratch");
  scratch.version(1).stores({});
  await scratch.open();
  await scratch.delete();
}

/**
 * A crash can leave half a record at the end of Chromium's IndexedDB log. The next run appends to that log, and the
 * one after finds it corrupt and erases every database of the extension. Deleting a database makes Chromium move the
 * log's contents to a table and begin a new log, so that is done once in each run of the browser, before any write.
 */
export function storageLogRenewer(flag: SessionValue<true>): () => Promise<void> {
  if (!capabilities.sharesStorageLog) return async () => undefined;
  // Read as the worker starts, alongside the key, so that its first answer does not wait for a second round trip.
  const wasRenewedAtStart = flag.get().catch(() => undefined);
  return async () => {
    if ((await wasRenewedAtStart) || (await flag.get())) return;
    try {
      await createAndDeleteDatabase();
    } catch {
      // A full disk must not keep the vault from being read. The worker's next start tries again.
      return;
    }
    await flag.set(true);
  };
}
