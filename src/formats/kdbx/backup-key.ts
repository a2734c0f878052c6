import { sha256 } from "@noble/hashes/sha2.js";
import { base64 } from "@scure/base";
import { argon2id } from "hash-wasm";
import { randomBytes, utf8 } from "../../vault/crypto/cipher.ts";
import { VaultError } from "../../vault/errors.ts";

export interface Argon2Cost {
  memoryBytes: number;
  passes: number;
  lanes: number;
}

/**
 * A password after KeePass's key derivation. It seals any number of files that open with that password, and
 * guessing the password from it costs as much as from one of them. Bytes are in base64.
 */
export interface BackupKey {
  cost: Argon2Cost;
  salt: string;
  stretched: string;
}

/** Twice the vault's own floor: a backup travels further, and is opened less often. */
export const BACKUP_COST: Argon2Cost = { memoryBytes: 64 * 1024 * 1024, passes: 6, lanes: 2 };

export async function deriveBackupKey(
  password: string,
  cost = BACKUP_COST,
  salt = base64.encode(randomBytes(32)),
): Promise<BackupKey> {
  if (!password) throw new VaultError("EmptyPrimaryPassword");
  const stretched = await argon2id({
    password: sha256(sha256(utf8(password.normalize("NFC")))),
    salt: base64.decode(salt),
    memorySize: cost.memoryBytes / 1024,
    iterations: cost.passes,
    parallelism: cost.lanes,
    hashLength: 32,
    outputType: "binary",
  });
  return { cost, salt, stretched: base64.encode(stretched) };
}
