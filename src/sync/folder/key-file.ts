import { sha256 } from "@noble/hashes/sha2.js";
import { base64 } from "@scure/base";
import * as v from "valibot";
import { canonicalJson, isObject } from "../../json.ts";
import { cipherKey, randomBytes, seal, unseal, utf8, type Bytes } from "../../vault/crypto/cipher.ts";
import { VaultError } from "../../vault/errors.ts";
import { checkKdfParameters, type PasswordKey } from "../../vault/crypto/password-key.ts";
import type { DatedPasswordKey } from "../../vault/storage/reader.ts";
import { SyncError } from "../errors.ts";
import { fromBase64, newDeviceKey, sharedSecret, type DeviceKey } from "./device-key.ts";
import { FORMAT, label } from "./names.ts";

export const MAX_KEY_FILE_BYTES = 1024 * 1024;

export interface GenerationKey {
  generation: number;
  /** Base64. */
  folderKey: string;
  /** Its key file's, which no other has. */
  publicKey: string;
}

export interface KeyContents {
  passwordKey: DatedPasswordKey;
  /** The keys before this one. Knowing them shows that the file comes from a device of the same vault. */
  earlier: GenerationKey[];
  /** The oldest generation whose files may hold records for this one. Older files could be forged. */
  recordsSince: number;
  /** The public keys of the devices that sync here. */
  devices: string[];
  /** Made for an existing vault, so a folder without data files is not an empty vault but an incomplete one. */
  dataFollows: boolean;
}

export type OpenedKey = GenerationKey & KeyContents;

const encoded = v.pipe(v.string(), v.base64());
const fileSchema = v.strictObject({
  format: v.literal(FORMAT),
  generation: v.number(),
  kdf: v.strictObject({
    algorithm: v.literal("argon2id"),
    memoryKiB: v.number(),
    passes: v.number(),
    lanes: v.number(),
    salt: v.string(),
  }),
  forPassword: encoded,
  publicKey: encoded,
  forDevices: v.array(encoded),
  contents: encoded,
  checksum: v.string(),
});

export type KeyFile = v.InferOutput<typeof fileSchema>;

const checksumOf = (fields: object) => base64.encode(sha256(utf8(canonicalJson(fields))));

async function sealUnder(
  secret: Bytes,
  purpose: string,
  identity: string,
  plaintext: Bytes,
): Promise<string> {
  return base64.encode(await seal(await cipherKey(secret, label(purpose)), identity, plaintext));
}

async function unsealUnder(secret: Bytes, purpose: string, identity: string, sealed: string) {
  return unseal(await cipherKey(secret, label(purpose)), identity, fromBase64(sealed));
}

/** Makes a new folder key, and the file that gives it to the primary password and to each device. */
export async function writeKeyFile(generation: number, contents: KeyContents): Promise<Bytes> {
  const folderKey = randomBytes(32);
  const sender = await newDeviceKey();
  const wrap = (secret: Bytes, purpose: string) => sealUnder(secret, purpose, label(purpose), folderKey);
  const header = {
    format: FORMAT,
    generation,
    kdf: contents.passwordKey.kdf,
    forPassword: await wrap(fromBase64(contents.passwordKey.secret), "password"),
    publicKey: sender.publicKey,
    forDevices: await Promise.all(
      contents.devices.map(async (device) => wrap(await sharedSecret(sender, device), "device")),
    ),
  };
  const sealed = await sealUnder(
    folderKey,
    "contents",
    canonicalJson(header),
    utf8(JSON.stringify(contents)),
  );
  const file = { ...header, contents: sealed };
  return utf8(JSON.stringify({ ...file, checksum: checksumOf(file) }));
}

function parseJson(bytes: Bytes): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return null;
  }
}

/** Checks all that can be checked without a key. The checksum only tells damage from a wrong password. */
export function readKeyFile(bytes: Bytes, generation: number): KeyFile {
  const file = parseJson(bytes);
  if (!isObject(file)) throw new SyncError("SyncTampered");
  const { checksum, ...fields } = file;
  const isWhole = checksum === checksumOf(fields);
  if (isWhole && Number(file.format) > FORMAT) throw new SyncError("SyncNewerFormat");
  if (!v.is(fileSchema, file)) throw new SyncError("SyncTampered");
  checkKdfParameters(file.kdf);
  if (!isWhole || file.generation !== generation) throw new SyncError("SyncTampered");
  return file;
}

async function openContents(file: KeyFile, folderKey: Bytes): Promise<OpenedKey> {
  const { contents, checksum, ...header } = file;
  const json = await unsealUnder(folderKey, "contents", canonicalJson(header), contents);
  if (!json) throw new SyncError("SyncTampered");
  const opened = parseJson(json) as KeyContents;
  checkKdfParameters(opened.passwordKey.kdf);
  return {
    ...opened,
    generation: file.generation,
    publicKey: file.publicKey,
    folderKey: base64.encode(folderKey),
  };
}

export async function openWithPassword(file: KeyFile, { secret }: PasswordKey): Promise<OpenedKey> {
  const folderKey = await unsealUnder(fromBase64(secret), "password", label("password"), file.forPassword);
  if (!folderKey) throw new VaultError("WrongPassword");
  return openContents(file, folderKey);
}

/** `null` when the file was not made for this device. */
export async function openWithDeviceKey(file: KeyFile, device: DeviceKey): Promise<OpenedKey | null> {
  const secret = await sharedSecret(device, file.publicKey).catch(() => {
    throw new SyncError("SyncTampered");
  });
  for (const wrapped of file.forDevices) {
    const folderKey = await unsealUnder(secret, "device", label("device"), wrapped);
    if (folderKey) return openContents(file, folderKey);
  }
  return null;
}
