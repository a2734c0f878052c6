import type { VaultReader } from "../vault/storage/reader.ts";
import { applyDownload, type Applied } from "./apply.ts";
import { uploadsFirstSeen } from "./cleanup.ts";
import type { Context } from "./context.ts";
import { download, type Download } from "./download.ts";
import { SyncError } from "./errors.ts";
import type { Listing } from "./folder/names.ts";
import type { KeyCheck } from "./keys.ts";
import { newWriter, type SyncState } from "./state.ts";
import { changesOf, snapshotOf, type Upload } from "./upload.ts";

export interface Pulled {
  applied: Applied;
  /** `null` when the folder lacks nothing. */
  upload: Upload | null;
  /** The vault's revision when the upload was planned. */
  revision: number;
  /** The primary password was changed on this device, and the folder's key is still under the old one. */
  hasNewPassword: boolean;
}

/** Downloads the folder's changes, merges them into the vault in one transaction, and plans what to send back. */
export async function pull(
  context: Context,
  { state: stored, offered }: KeyCheck,
  listing: Listing,
  { compact = false } = {},
): Promise<Pulled> {
  const { vault, transport } = context;
  const damage = await vault.damage();
  const state = stateForDownload(stored, listing, damage, vault.now());
  const found = await download(transport, state, listing, compact || isMissingRecords(stored, damage));

  return context.write(async (writer) => {
    const revision = await vault.revision();
    const applied = await applyDownload(writer, found, { offered, revision, now: vault.now() });
    const upload = await planUpload(writer, applied, found, compact);
    const hasNewPassword = await isPasswordNewToFolder(writer, applied.state);
    // The merge took a part of the vault that has just turned out damaged for an empty one.
    if ((await vault.damage()) > damage) throw new SyncError("SyncBusy");
    return { applied, upload, revision, hasNewPassword };
  });
}

/** Records lost with a damaged part of the vault, and items that format 1 set aside, are in files already read. */
const isMissingRecords = (state: SyncState, damage: number): boolean =>
  damage > state.damage || !state.knowsItems;

function stateForDownload(stored: SyncState, listing: Listing, damage: number, now: number): SyncState {
  return {
    ...stored,
    ...(damage > stored.damage && newWriter()),
    damage,
    uploads: uploadsFirstSeen(stored, listing, now),
    setAside: stored.knowsItems ? stored.setAside : [],
    knowsItems: true,
  };
}

async function planUpload(
  reader: VaultReader,
  applied: Applied,
  { unusable }: Download,
  compact: boolean,
): Promise<Upload | null> {
  const { files, devices, deviceKey } = applied.state;
  const isFirstFile = Object.keys(files).length === 0;
  if (compact || isFirstFile) return snapshotOf(applied, unusable);

  const isDeviceListed = devices.includes(deviceKey.publicKey);
  if (applied.plan.outgoing.length === 0 && isDeviceListed) return null;
  return changesOf(reader, applied);
}

async function isPasswordNewToFolder(reader: VaultReader, { key }: SyncState): Promise<boolean> {
  const own = await reader.passwordKey();
  return own !== undefined && own.kdf.salt !== key.passwordSalt;
}
