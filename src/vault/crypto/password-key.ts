import { base64 } from "@scure/base";
import { argon2id } from "hash-wasm";
import { randomBytes } from "./cipher.ts";
import { VaultError } from "../errors.ts";

export interface KdfParameters {
  algorithm: "argon2id";
  memoryKiB: number;
  passes: number;
  lanes: number;
  /** Base64. */
  salt: string;
}

/** What Argon2id makes of the primary password. Keys that wrap other keys are derived from it. */
export interface PasswordKey {
  kdf: KdfParameters;
  /** Base64. */
  secret: string;
}

const FLOOR = { memoryKiB: 64 * 1024, passes: 3, lanes: 1 };
const CEILING = { memoryKiB: 1024 * 1024, passes: 32, lanes: 16 };
const SALT_BYTES = 16;

export const newKdfParameters = (): KdfParameters => ({
  algorithm: "argon2id",
  ...FLOOR,
  salt: base64.encode(randomBytes(SALT_BYTES)),
});

/** Stored parameters are not trusted: low ones would weaken the password, high ones hang the browser. */
export function checkKdfParameters(kdf: KdfParameters): void {
  const inRange = (["memoryKiB", "passes", "lanes"] as const).every(
    (cost) => Number.isInteger(kdf[cost]) && kdf[cost] >= FLOOR[cost] && kdf[cost] <= CEILING[cost],
  );
  const hasFullSalt = /^[A-Za-z0-9+/]{21}[AQgw]==$/.test(kdf.salt);
  if (kdf.algorithm !== "argon2id" || !inRange || !hasFullSalt) throw new VaultError("UnsafeKeyDerivation");
}

export async function derivePasswordKey(password: string, kdf = newKdfParameters()): Promise<PasswordKey> {
  if (!password) throw new VaultError("EmptyPrimaryPassword");
  checkKdfParameters(kdf);
  const secret = await argon2id({
    // Keyboards differ in how they compose an accented letter.
    password: password.normalize("NFC"),
    salt: base64.decode(kdf.salt),
    memorySize: kdf.memoryKiB,
    iterations: kdf.passes,
    parallelism: kdf.lanes,
    hashLength: 32,
    outputType: "binary",
  });
  return { kdf, secret: base64.encode(secret) };
}
