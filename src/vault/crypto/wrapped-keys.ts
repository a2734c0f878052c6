import { sha256 } from "@noble/hashes/sha2.js";
import { base32crockford, base64 } from "@scure/base";
import { cipherKey, randomBytes, seal, unseal, utf8, type Bytes } from "./cipher.ts";
import { VaultError } from "../errors.ts";
import { derivePasswordKey, type KdfParameters, type PasswordKey } from "./password-key.ts";
import { type KeyName, type KeyRow } from "../storage/rows.ts";

interface WrappedKey {
  kdf?: KdfParameters;
  sealed: string;
}

const RECOVERY_KEY_BYTES = 20;

const identityOf = (name: KeyName) => `keystile/1/key/${name}`;
const checksumOf = (json: string) => base64.encode(sha256(utf8(json)));

/** The checksum is what tells a damaged key from a wrong password. */
export const isIntact = (row: KeyRow | undefined): boolean =>
  typeof row?.json === "string" && checksumOf(row.json) === row.checksum;

function readRow(row: KeyRow | undefined): WrappedKey {
  if (!row || !isIntact(row)) throw new VaultError("DamagedKey");
  return JSON.parse(row.json) as WrappedKey;
}

async function wrap(name: KeyName, secret: Uint8Array, dataKey: Bytes, kdf?: KdfParameters): Promise<KeyRow> {
  const sealed = await seal(await cipherKey(secret, identityOf(name)), identityOf(name), dataKey);
  const json = JSON.stringify({ kdf, sealed: base64.encode(sealed) } satisfies WrappedKey);
  return { name, json, checksum: checksumOf(json) };
}

async function unwrap(name: KeyName, secret: Uint8Array, { sealed }: WrappedKey): Promise<Bytes> {
  const key = await cipherKey(secret, identityOf(name));
  const dataKey = await unseal(key, identityOf(name), base64.decode(sealed) as Bytes);
  if (!dataKey) throw new VaultError(name === "password" ? "WrongPassword" : "WrongRecoveryKey");
  return dataKey;
}

export const wrapWithPassword = (dataKey: Bytes, { secret, kdf }: PasswordKey): Promise<KeyRow> =>
  wrap("password", base64.decode(secret), dataKey, kdf);

export async function unwrapWithPassword(row: KeyRow | undefined, password: string): Promise<Bytes> {
  const wrapped = readRow(row);
  if (!wrapped.kdf) throw new VaultError("DamagedKey");
  if (!password) throw new VaultError("WrongPassword");
  const { secret } = await derivePasswordKey(password, wrapped.kdf);
  return unwrap("password", base64.decode(secret), wrapped);
}

export async function wrapWithNewRecoveryKey(dataKey: Bytes): Promise<{ row: KeyRow; recoveryKey: string }> {
  const secret = randomBytes(RECOVERY_KEY_BYTES);
  const recoveryKey = base32crockford.encode(secret).replace(/.{4}(?=.)/g, "$&-");
  return { row: await wrap("recovery", secret, dataKey), recoveryKey };
}

/** Takes the key as a person copies it: in any case, spaced any way, with O for 0 and I or L for 1. */
export async function unwrapWithRecoveryKey(row: KeyRow | undefined, recoveryKey: string): Promise<Bytes> {
  const symbols = recoveryKey.replace(/[\s\p{Pd}]/gu, "");
  if (!/^[0-9A-TV-Z]{32}$/i.test(symbols)) throw new VaultError("WrongRecoveryKey");
  return unwrap("recovery", base32crockford.decode(symbols), readRow(row));
}
