import { capabilities } from "../../platform/capabilities.ts";
import { sessionValue } from "../runtime/session.ts";

const SCRATCH_DATABASE = "keystile-scratch";
const isRenewed = sessionValue<boolean>("storage-log-renewed");

const outcomeOf = (request: IDBOpenDBRequest) =>
  new Promise<IDBDatabase | undefined>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/**
 * A crash can leave half a record at the end of Chromium's IndexedDB log. The next run appends to that log, and the
 * one after finds it corrupt and erases every database of the extension. Deleting a database makes Chromium move the
 * log's contents to a table and begin a new log, so that is done once in each run of the browser, before any write.
 */
export async function renewStorageLog(): Promise<void> {
  if (!capabilities.sharesStorageLog || (await isRenewed.get())) return;
  try {
    (await outcomeOf(indexedDB.open(SCRATCH_DATABASE)))?.close();
    await outcomeOf(indexedDB.deleteDatabase(SCRATCH_DATABASE));
  } catch {
    // A full disk must not keep the vault from being read. The worker's next start tries again.
    return;
  }
  await isRenewed.set(true);
}
