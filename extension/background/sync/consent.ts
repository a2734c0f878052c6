import { SyncError } from "../../../src/sync/errors.ts";
import { asksForConsent, hasConsent } from "../../platform/data-consent.ts";
import type { Parts } from "../parts.ts";

const WAS_GIVEN = "sync-consent";

/**
 * Stops sync once the user has taken their consent back in the browser's settings. Sync that was set up before
 * Keystile asked goes on, while the Sync page asks.
 */
export async function checkConsent({ vaults }: Pick<Parts, "vaults">): Promise<void> {
  if (!asksForConsent()) return;
  const wasGiven = await vaults.personal.read((reader) => reader.document<boolean>(WAS_GIVEN));
  const isGiven = await hasConsent("sync");
  if (wasGiven && !isGiven) throw new SyncError("SyncNotAllowed");
  if (isGiven && !wasGiven) await vaults.personal.write((writer) => writer.setDocument(WAS_GIVEN, true));
}
