import { hasCode } from "../errors.ts";
import type { Context } from "./context.ts";
import { salvageDevices } from "./download.ts";
import type { Listing } from "./folder/names.ts";
import { listFolder } from "./folder/files.ts";
import { followKey, keepsOwnPassword, publishNextKey, type KeyCheck } from "./keys.ts";
import { pull } from "./pull.ts";
import type { SyncState } from "./state.ts";

/** The faults of a folder that a new generation repairs. */
export const REPAIRABLE = [
  "SyncTampered",
  "SyncIncomplete",
  "SyncRolledBack",
  "SyncFolderEmpty",
  "UnsafeKeyDerivation",
];

export const isRepairable = (error: unknown): boolean => REPAIRABLE.some((code) => hasCode(error, code));

const lastGeneration = ({ keys, data }: Listing, { key }: SyncState) =>
  Math.max(key.generation, ...[...keys, ...data].map(({ generation }) => generation));

/**
 * Starts a new generation from this device's copy and whatever in the folder is still sound. The other
 * devices follow it by themselves, and each sends again what it alone has.
 */
export async function repairFolder(context: Context, known: SyncState): Promise<void> {
  const { transport, vault } = context;
  const listing = await listFolder(transport);
  const { state, offered }: KeyCheck = await followKey(transport, known, listing).catch((error: unknown) => {
    if (isRepairable(error)) return { state: known };
    throw error;
  });
  // A password change that has reached only the folder is not undone.
  const own = await vault.read((reader) => reader.passwordKey());
  const passwordKey = offered && !keepsOwnPassword(own, offered) ? offered.passwordKey : undefined;
  const devices = await salvageDevices(transport, state, listing);
  await publishNextKey(context, { ...state, devices }, lastGeneration(listing, state) + 1, passwordKey);

  const repaired = await listFolder(transport);
  await pull(context, await followKey(transport, known, repaired), repaired);
}
