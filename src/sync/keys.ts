import { hasCode } from "../errors.ts";
import type { DatedPasswordKey, VaultReader } from "../vault/storage/reader.ts";
import { VaultError } from "../vault/errors.ts";
import type { Context } from "./context.ts";
import { SyncError } from "./errors.ts";
import { finishKey } from "./folder/election.ts";
import {
  MAX_KEY_FILE_BYTES,
  openWithDeviceKey,
  readKeyFile,
  writeKeyFile,
  type KeyFile,
  type OpenedKey,
} from "./folder/key-file.ts";
import type { FolderFile, Listing } from "./folder/names.ts";
import { fetchListed } from "./folder/files.ts";
import { publishKey } from "./folder/publish.ts";
import { newWriter, oldestTrusted, type SyncState } from "./state.ts";
import type { Transport } from "./transport.ts";

/** The folder's primary password, when it is new to this device. */
interface OfferedPassword {
  passwordKey: DatedPasswordKey;
  /** The salt of the one agreed before, if any was. */
  replaces?: string;
}

/** A state under the folder's present key. It is stored only once the folder has been checked. */
export interface KeyCheck {
  state: SyncState;
  offered?: OfferedPassword;
}

export async function fetchKeyFile(transport: Transport, { name, generation }: FolderFile): Promise<KeyFile> {
  const stored = await fetchListed(transport, name, MAX_KEY_FILE_BYTES);
  try {
    return readKeyFile(stored, generation);
  } catch (error) {
    if (!hasCode(error, "SyncTampered")) throw error;
    // Where keys are written in place, this one may be half written, or have been a moment ago.
    if (await finishKey(transport, generation, stored)) throw new SyncError("SyncBusy");
    return readKeyFile(await fetchListed(transport, name, MAX_KEY_FILE_BYTES), generation);
  }
}

/** The part of the state that starts afresh with each generation. */
export function freshGeneration(listed: FolderFile, { publicKey, checksum }: KeyFile, opened: OpenedKey) {
  const { generation, folderKey, earlier, recordsSince, passwordKey, devices } = opened;
  const { fingerprint } = listed;
  const key = {
    generation,
    folderKey,
    earlier,
    recordsSince,
    passwordSalt: passwordKey.kdf.salt,
    publicKey,
    checksum,
    fingerprint,
  };
  return { ...newWriter(), key, devices, seen: {}, files: {} };
}

/** Checks the folder's newest key against the one this device holds, and follows it to a new one. */
export async function followKey(transport: Transport, state: SyncState, listing: Listing): Promise<KeyCheck> {
  const { key } = state;
  const [newest] = listing.keys;
  if (!newest) throw new SyncError(listing.data.length > 0 ? "SyncIncomplete" : "SyncFolderEmpty");
  if (newest.generation === key.generation && newest.fingerprint === key.fingerprint) return { state };

  const file = await fetchKeyFile(transport, newest);
  if (file.checksum === key.checksum)
    return { state: { ...state, key: { ...key, fingerprint: newest.fingerprint } } };
  if (file.publicKey === key.publicKey) throw new SyncError("SyncTampered");
  if (key.earlier.some(({ publicKey }) => publicKey === file.publicKey))
    throw new SyncError("SyncRolledBack");

  const opened = await openWithDeviceKey(file, state.deviceKey);
  // A new key must prove that its writer knew the present one: whoever knows an older key may know the old password.
  if (!opened?.earlier.some(({ folderKey }) => folderKey === key.folderKey))
    throw new SyncError("SyncKeyChanged");
  const { passwordKey } = opened;
  return {
    state: { ...state, ...freshGeneration(newest, file, opened) },
    ...(passwordKey.kdf.salt !== key.passwordSalt && {
      offered: { passwordKey, replaces: key.passwordSalt },
    }),
  };
}

/** A device takes the folder's primary password, unless its own was changed later still. */
export function keepsOwnPassword(
  own: DatedPasswordKey | undefined,
  { passwordKey, replaces }: OfferedPassword,
): boolean {
  if (!own) return false;
  const wasChangedHere = replaces !== undefined && own.kdf.salt !== replaces;
  return own.kdf.salt === passwordKey.kdf.salt || (wasChangedHere && own.setAt > passwordKey.setAt);
}

export async function ownPasswordKey(reader: VaultReader): Promise<DatedPasswordKey> {
  const passwordKey = await reader.passwordKey();
  if (!passwordKey) throw new VaultError("Damaged");
  return passwordKey;
}

/** Starts a generation with a new key, under this device's primary password or the one given. */
export async function publishNextKey(
  { transport, vault }: Context,
  state: SyncState,
  generation: number,
  passwordKey?: DatedPasswordKey,
): Promise<void> {
  const { key, devices, deviceKey } = state;
  const file = await writeKeyFile(generation, {
    passwordKey: passwordKey ?? (await vault.read(ownPasswordKey)),
    earlier: [
      ...key.earlier,
      { generation: key.generation, folderKey: key.folderKey, publicKey: key.publicKey },
    ],
    recordsSince: oldestTrusted(state),
    devices: [...new Set([...devices, deviceKey.publicKey])],
    dataFollows: true,
  });
  await publishKey(transport, generation, file);
}
