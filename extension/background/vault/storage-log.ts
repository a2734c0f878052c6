import { Dexie } from "dexie";
import { capabilities } from "../../platform/capabilities.ts";
import { sessionValue } from "../runtime/session.ts";

export const LOG_FLAG = "storage-log-renewed";

const flag = sessionValue<true>(LOG_FLAG);
let isKnownRenewed = false;

/** A starting worker reads the flag along with the key, which saves a round trip before its first answer. */
export function noteLogRenewed(): void {
  isKnownRenewed = true;
}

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
export async function renewStorageLog(): Promise<void> {
  if (!capabilities.sharesStorageLog || isKnownRenewed || (await flag.get())) return;
  try {
    await createAndDeleteDatabase();
  } catch {
    // A full disk must not keep the vault from being read. The worker's next start tries again.
    return;
  }
  await flag.set(true);
}
