import { sha256 } from "@noble/hashes/sha2.js";
import { base32crockford, base64 } from "@scure/base";
import { cipherKey, randomBytes, seal, unseal, utf8, type Bytes } from "./cipher.ts";
import { VaultError } from "../errors.ts";
import { derivePasswordKey, type KdfParameters, type PasswordKey } from "./password-key.ts";
import { type KeyName, type KeyRow } from "../storage/rows.ts";

interface WrappedKey {
  kdf?: KdfParameters;
  sealed: string;
  /** The data key under newer recovery keys, which the user has not yet said that they keep. */
  unconfirmed?: string[];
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

function rowOf(name: KeyName, wrapped: WrappedKey): KeyRow {
  const json = JSON.stringify(wrapped);
  return { name, json, checksum: checksumOf(json) };
}

const wrap = async (name: KeyName, secret: Uint8Array, dataKey: Bytes): Promise<string> =>
  base64.encode(await seal(await cipherKey(secret, identityOf(name)), identityOf(name), dataKey));

async function unwrap(
  name: KeyName,
  secret: Uint8Array,
  { sealed, unconfirmed = [] }: WrappedKey,
): Promise<Bytes> {
  const key = await cipherKey(secret, identityOf(name));
  for (const wrapped of [sealed, ...unconfirmed]) {
    const dataKey = await unseal(key, identityOf(name), base64.decode(wrapped) as Bytes);
    if (dataKey) return dataKey;
  }
  throw new VaultError(name === "password" ? "WrongPassword" : "WrongRecoveryKey");
}

export const wrapWithPassword = async (dataKey: Bytes, { secret, kdf }: PasswordKey): Promise<KeyRow> =>
  rowOf("password", { kdf, sealed: await wrap("password", base64.decode(secret), dataKey) });

export async function unwrapWithPassword(row: KeyRow | undefined, password: string): Promise<Bytes> {
  const wrapped = readRow(row);
  if (!wrapped.kdf) throw new VaultError("DamagedKey");
  if (!password) throw new VaultError("WrongPassword");
  const { secret } = await derivePasswordKey(password, wrapped.kdf);
  return unwrap("password", base64.decode(secret), wrapped);
}

/** With `beside`, the keys of that row go on working too. */
export async function wrapWithNewRecoveryKey(
  dataKey: Bytes,
  beside?: KeyRow,
): Promise<{ row: KeyRow; recoveryKey: string }> {
  const secret = randomBytes(RECOVERY_KEY_BYTES);
  const recoveryKey = base32crockford.encode(secret).replace(/.{4}(?=.)/g, "$&-");
  const sealed = await wrap("recovery", secret, dataKey);
  const kept = isIntact(beside) && readRow(beside);
  const wrapped = kept ? { ...kept, unconfirmed: [...(kept.unconfirmed ?? []), sealed] } : { sealed };
  return { row: rowOf("recovery", wrapped), recoveryKey };
}

/** Takes the key as a person copies it: in any case, spaced any way, with O for 0 and I or L for 1. */
function secretOf(recoveryKey: string): Uint8Array {
  const symbols = recoveryKey.replace(/[\s\p{Pd}]/gu, "");
  if (!/^[0-9A-TV-Z]{32}$/i.test(symbols)) throw new VaultError("WrongRecoveryKey");
  return base32crockford.decode(symbols);
}

export const unwrapWithRecoveryKey = async (row: KeyRow | undefined, recoveryKey: string): Promise<Bytes> =>
  unwrap("recovery", secretOf(recoveryKey), readRow(row));

/** The row in which this recovery key alone works. Throws unless it works in `row`. */
export async function withOnlyRecoveryKey(row: KeyRow | undefined, recoveryKey: string): Promise<KeyRow> {
  const dataKey = await unwrapWithRecoveryKey(row, recoveryKey);
  return rowOf("recovery", { sealed: await wrap("recovery", secretOf(recoveryKey), dataKey) });
}
