import { equalBytes } from "@noble/ciphers/utils.js";
import { expand } from "@noble/hashes/hkdf.js";
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { argon2id } from "hash-wasm";
import { concat, fromAnyBase64, fromUtf8, toUtf8, type Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { checkCost } from "../kdbx/header.ts";
import { aesCbc } from "../kdbx/keys.ts";
import { LIMITS } from "../limits.ts";
import { textOf, type Fields } from "./values.ts";

const KDF = { pbkdf2: 0, argon2id: 1 };
const KEY_BYTES = 32;
const MIB = 1024 * 1024;

type Derive = (password: Bytes) => Promise<Uint8Array>;

function countOf(value: unknown): number {
  if (!Number.isSafeInteger(value) || Number(value) < 1) throw new ImportError("DamagedFile");
  return Number(value);
}

/** Checks the cost, so that a file past the limits is refused before its password is asked for. */
function derivationOf(file: Fields): Derive {
  // The salt is used as the text that it is, though it looks like base64.
  const salt = toUtf8(textOf(file.salt));
  const iterations = countOf(file.kdfIterations);
  if (file.kdfType === KDF.argon2id) {
    const [memoryBytes, lanes] = [countOf(file.kdfMemory) * MIB, countOf(file.kdfParallelism)];
    checkCost({ name: "argon2id", salt: sha256(salt), memoryBytes, passes: iterations, lanes });
    const cost = { iterations, memorySize: memoryBytes / 1024, parallelism: lanes };
    return (password) =>
      argon2id({ password, salt: sha256(salt), ...cost, hashLength: KEY_BYTES, outputType: "binary" });
  }
  if ((file.kdfType ?? KDF.pbkdf2) !== KDF.pbkdf2) throw new ImportError("EncryptedExport");
  if (iterations > LIMITS.pbkdf2Rounds) throw new ImportError("KeyDerivationTooCostly");
  return async (password) => {
    const key = await crypto.subtle.importKey("raw", password, "PBKDF2", false, ["deriveBits"]);
    const algorithm = { name: "PBKDF2", hash: "SHA-256", salt, iterations };
    return new Uint8Array(await crypto.subtle.deriveBits(algorithm, key, KEY_BYTES * 8));
  };
}

/** `2.iv|ciphertext|mac`: AES-256-CBC and then HMAC-SHA-256. Gives `null` when the MAC does not fit. */
async function opened(sealed: unknown, key: Uint8Array): Promise<Bytes | null> {
  const text = textOf(sealed);
  if (/^\d+\./.test(text) && !text.startsWith("2.")) throw new ImportError("EncryptedExport");
  const [iv, ciphertext, mac] = text.slice(2).split("|").map(fromAnyBase64);
  if (!iv || !ciphertext || !mac) throw new ImportError("DamagedFile");
  const keyFor = (use: string) => new Uint8Array(expand(sha256, key, toUtf8(use), KEY_BYTES));
  if (!equalBytes(hmac(sha256, keyFor("mac"), concat([iv, ciphertext])), mac)) return null;
  return aesCbc("decrypt", keyFor("enc"), iv, ciphertext).catch(() => null);
}

/** The JSON inside Bitwarden's password-protected export. */
export async function openProtected(file: Fields, password: string | undefined): Promise<string> {
  const derive = derivationOf(file);
  if (password === undefined) throw new ImportError("FilePasswordNeeded");
  // Bitwarden takes no empty password, and neither does Argon2.
  for (const spelling of new Set([password, password.normalize("NFC")].filter(Boolean))) {
    const key = await derive(toUtf8(spelling));
    if (!(await opened(file.encKeyValidation_DO_NOT_EDIT, key))) continue;
    const content = await opened(file.data, key);
    if (!content) throw new ImportError("DamagedFile");
    return fromUtf8(content);
  }
  throw new ImportError("WrongFilePassword");
}
