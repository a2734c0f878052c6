import type { Login } from "../../login/record.ts";
import { randomBytes } from "../../vault/cipher.ts";
import { VaultError } from "../../vault/errors.ts";
import { concat, fromNumber, toUtf8, type Bytes } from "../bytes.ts";
import { backupXml } from "./backup-xml.ts";
import { INNER_FIELD, writeFields, writeHeader, type Argon2 } from "./header.ts";
import { aesCbc, blockHmac, dataHmac, deriveKeys, HEADER_BLOCK, sha256 } from "./keys.ts";
import { CHACHA20, createMask } from "./protection.ts";

export type Argon2Cost = Pick<Argon2, "memoryBytes" | "passes" | "lanes">;

/** Twice the vault's own floor: a backup travels further, and is opened less often. */
const BACKUP_COST: Argon2Cost = { memoryBytes: 64 * 1024 * 1024, passes: 6, lanes: 2 };
const BLOCK_BYTES = 1 << 20;

async function gzip(start: Bytes, pieces: Iterable<string>): Promise<Bytes> {
  const { readable, writable } = new CompressionStream("gzip");
  const packed = new Response(readable).arrayBuffer();
  const writer = writable.getWriter();
  await writer.write(start);
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < BLOCK_BYTES) continue;
    await writer.write(toUtf8(pending));
    pending = "";
  }
  await writer.write(toUtf8(pending));
  await writer.close();
  return new Uint8Array(await packed);
}

/** Encrypts a gzipped inner header and XML document as a KDBX 4 file. */
export async function sealDatabase(content: Bytes, password: string, cost: Argon2Cost): Promise<Bytes> {
  const [seed, iv] = [randomBytes(32), randomBytes(16)];
  const kdf: Argon2 = { name: "argon2id", salt: randomBytes(32), ...cost };
  const keys = await deriveKeys(await sha256(await sha256(toUtf8(password.normalize("NFC")))), { kdf, seed });
  const header = writeHeader(seed, iv, kdf);
  const ciphertext = await aesCbc("encrypt", keys.cipher, iv, content);

  const parts = [header, await sha256(header), await blockHmac(keys, HEADER_BLOCK, [header])];
  // One block more than the ciphertext fills: an empty one marks the end.
  for (let index = 0; index <= Math.ceil(ciphertext.length / BLOCK_BYTES); index++) {
    const data = ciphertext.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES);
    parts.push(await dataHmac(keys, index, data), fromNumber(data.length, 4), data);
  }
  return concat(parts);
}

/** A KDBX 4 file that KeePassXC opens, and from which `readImport` gives back every record exactly. */
export async function writeBackup(
  logins: readonly Login[],
  password: string,
  cost = BACKUP_COST,
): Promise<Bytes> {
  if (!password) throw new VaultError("EmptyPrimaryPassword");
  const streamKey = randomBytes(64);
  const innerHeader = writeFields([
    [INNER_FIELD.streamId, fromNumber(CHACHA20, 4)],
    [INNER_FIELD.streamKey, streamKey],
    [INNER_FIELD.end, new Uint8Array()],
  ]);
  const xml = backupXml(logins, await createMask(CHACHA20, streamKey));
  return sealDatabase(await gzip(innerHeader, xml), password, cost);
}
