import { hasCode } from "../errors.ts";
import { sameJson } from "../json.ts";
import { VaultError } from "../vault/errors.ts";
import { derivePasswordKey, type KdfParameters, type PasswordKey } from "../vault/crypto/password-key.ts";
import type { Vault } from "../vault/vault.ts";
import { applyDownload } from "./apply.ts";
import { retrying, type Context } from "./context.ts";
import { download } from "./download.ts";
import { SyncError } from "./errors.ts";
import { newDeviceKey } from "./folder/device-key.ts";
import { openWithPassword, writeKeyFile } from "./folder/key-file.ts";
import { listFolder } from "./folder/files.ts";
import { publishKey } from "./folder/publish.ts";
import { fetchKeyFile, followKey, freshGeneration, ownPasswordKey, type KeyCheck } from "./keys.ts";
import { repairFolder } from "./repair.ts";
import { pull } from "./pull.ts";
import type { SyncState } from "./state.ts";
import type { Server } from "./transport.ts";

interface ConnectRequest {
  server: Server;
  primaryPassword: string;
  joinOnly: boolean;
}

export interface Connected {
  /** Given when there was no vault, and one was made. */
  recoveryKey?: string;
  /** The vault had another primary password, and now has the folder's. */
  passwordChanged: boolean;
}

/** The account counts, since some servers show each account its own files at one address. */
const isSameLocation = (a: Server, b: Server) => a.url === b.url && a.username === b.username;

/** Runs Argon2 once for each set of parameters, however often a race makes connecting start over. */
function passwordKeysFor(password: string) {
  const derived: PasswordKey[] = [];
  return async (kdf?: KdfParameters) => {
    const known = derived.find((key) => !kdf || sameJson(kdf, key.kdf));
    if (known) return known;
    const key = await derivePasswordKey(password, kdf);
    derived.push(key);
    return key;
  };
}

type PasswordKeys = ReturnType<typeof passwordKeysFor>;

async function startFolder(
  { vault, transport }: Context,
  passwordKeys: PasswordKeys,
  hasVault: boolean,
  device: string,
) {
  const own = hasVault ? await vault.read(ownPasswordKey) : undefined;
  const typed = await passwordKeys(own?.kdf);
  if (own && own.secret !== typed.secret) throw new VaultError("WrongPassword");
  const passwordKey = own ?? { ...typed, setAt: vault.now() };
  await publishKey(
    transport,
    1,
    await writeKeyFile(1, {
      passwordKey,
      earlier: [],
      recordsSince: 1,
      devices: [device],
      dataFollows: hasVault,
    }),
  );
}

/** Joins with the primary password, first giving an empty folder its key. The vault changes in one transaction. */
async function join(
  context: Context,
  { server, joinOnly }: ConnectRequest,
  passwordKeys: PasswordKeys,
  deviceKey: SyncState["deviceKey"],
): Promise<Connected> {
  const { vault, transport } = context;
  const hasVault = (await vault.state()) !== "absent";
  let listing = await listFolder(transport);
  if (listing.keys.length + listing.data.length === 0) {
    if (joinOnly) throw new SyncError("SyncNothingToJoin", "url");
    await startFolder(context, passwordKeys, hasVault, deviceKey.publicKey);
    listing = await listFolder(transport);
  }
  const [newest] = listing.keys;
  if (!newest) throw new SyncError("SyncIncomplete");
  const file = await fetchKeyFile(transport, newest);
  const opened = await openWithPassword(file, await passwordKeys(file.kdf));
  const { passwordKey } = opened;
  const state = {
    server,
    deviceKey,
    ...freshGeneration(newest, file, opened),
    uploads: {},
    revision: 0,
    damage: 0,
    setAside: [],
    knowsItems: true,
  };

  if (hasVault) {
    const own = await vault.read((reader) => reader.passwordKey());
    const passwordChanged = !own || (await passwordKeys(own.kdf)).secret !== own.secret;
    await pull(context, { state, offered: { passwordKey } }, listing);
    return { passwordChanged };
  }
  if (opened.dataFollows && listing.data.length === 0) throw new SyncError("SyncIncomplete");
  const found = await download(transport, state, listing, true);
  const { recoveryKey } = await vault.create(passwordKey, async (writer) => {
    await applyDownload(writer, found, { revision: 0, now: vault.now() });
  });
  return { recoveryKey, passwordChanged: false };
}

/**
 * New details for a folder that the device knows. It keeps what it has seen there, so that typing the
 * server's password again does not accept a rolled-back folder. False when the folder is another one.
 */
async function reconnect(context: Context, known: SyncState, server: Server): Promise<boolean> {
  const state = { ...known, server };
  const isElsewhere = !isSameLocation(known.server, server);
  const listing = await listFolder(context.transport);
  let keyed: KeyCheck;
  try {
    keyed = await followKey(context.transport, state, listing);
  } catch (error) {
    // An earlier key at another address is the folder that this device once left, not a rollback.
    if (hasCode(error, "SyncKeyChanged") || (isElsewhere && hasCode(error, "SyncRolledBack"))) return false;
    if (!hasCode(error, "SyncFolderEmpty")) throw error;
    // Filling a mistyped address would part this device from the others, with no sign of it on any.
    if (isElsewhere) throw new SyncError("SyncNewAddressEmpty", "url");
    await repairFolder(context, state);
    return true;
  }
  await pull(context, keyed, listing);
  return true;
}

const isAccepted = (checking: Promise<void>) =>
  checking.then(
    () => true,
    (error: unknown) => {
      if (hasCode(error, "WrongPassword")) return false;
      throw error;
    },
  );

export const isPrimaryPassword = (vault: Vault, password: string): Promise<boolean> =>
  isAccepted(vault.checkPassword(password));

/** A locked vault can connect only if the password opens it too. */
export async function unlockFor(vault: Vault, primaryPassword: string): Promise<void> {
  if (!primaryPassword) throw new VaultError("EmptyPrimaryPassword");
  const isLocked = (await vault.state()) === "locked";
  if (isLocked && !(await isAccepted(vault.unlock(primaryPassword)))) throw new VaultError("Locked");
}

/** Ties the vault to a folder and takes in what is there. A round must follow, to send what is here. */
export async function connect(
  context: Context,
  request: ConnectRequest,
  known?: SyncState,
): Promise<Connected> {
  const { server, primaryPassword } = request;
  if (known && (await isPrimaryPassword(context.vault, primaryPassword))) {
    if (await retrying(context, () => reconnect(context, known, server))) return { passwordChanged: false };
  }
  const passwordKeys = passwordKeysFor(primaryPassword);
  const deviceKey = known?.deviceKey ?? (await newDeviceKey());
  return retrying(context, () => join(context, request, passwordKeys, deviceKey));
}
