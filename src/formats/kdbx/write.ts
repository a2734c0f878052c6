import { base64 } from "@scure/base";
import { Gzip } from "fflate";
import type { VaultRecord } from "../../record/record.ts";
import { randomBytes } from "../../vault/crypto/cipher.ts";
import { VaultError } from "../../vault/errors.ts";
import { deriveBackupKey, type Argon2Cost, type BackupKey } from "./backup-key.ts";
import { concat, fromAnyBase64, fromNumber, toUtf8, type Bytes } from "../bytes.ts";
import { contentsOf } from "../chunks.ts";
import { backupXml } from "./backup-xml.ts";
import { INNER_FIELD, writeFields, writeHeader, type Argon2 } from "./header.ts";
import { aesCbc, blockHmac, dataHmac, expandKeys, HEADER_BLOCK, sha256 } from "./keys.ts";
import { CHACHA20, createMask } from "./protection.ts";

const TYPICAL_ENTRY_BYTES = 2000;
const NO_FLAGS = Uint8Array.of(0);
const BLOCK_BYTES = 1 << 20;

function gzip(header: Iterable<Bytes>, pieces: Iterable<string>, level: 0 | 4): Bytes {
  const parts: Uint8Array[] = [];
  const stream = new Gzip({ level, mtime: 0 }, (part) => parts.push(part));
  for (const field of header) stream.push(field);
  for (const piece of pieces) stream.push(toUtf8(piece));
  stream.push(new Uint8Array(), true);
  return concat(parts);
}

function* innerHeader(streamKey: Bytes, contents: Iterable<string>): Generator<Bytes> {
  yield writeFields([
    [INNER_FIELD.streamId, fromNumber(CHACHA20, 4)],
    [INNER_FIELD.streamKey, streamKey],
  ]);
  for (const data of contents) {
    const bytes = fromAnyBase64(data);
    if (!bytes) throw new VaultError("Damaged");
    yield writeFields([[INNER_FIELD.attachment, concat([NO_FLAGS, bytes])]]);
  }
  yield writeFields([[INNER_FIELD.end, new Uint8Array()]]);
}

/** Encrypts a gzipped inner header and XML document as a KDBX 4 file. A new seed gives each file its own keys. */
async function sealWithKey(content: Bytes, { cost, salt, stretched }: BackupKey): Promise<Bytes> {
  const [seed, iv] = [randomBytes(32), randomBytes(16)];
  const kdf: Argon2 = { name: "argon2id", salt: base64.decode(salt) as Bytes, ...cost };
  const keys = await expandKeys(base64.decode(stretched), seed);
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

/**
 * A KDBX 4 file that KeePassXC opens, and from which `readImport` gives back every record exactly.
 * Attachments must carry their content.
 */
export async function writeBackupWithKey(records: readonly VaultRecord[], key: BackupKey): Promise<Bytes> {
  const streamKey = randomBytes(64);
  const contents = contentsOf(records);
  const positions = new Map([...contents.keys()].map((digest, position) => [digest, position]));
  const xml = backupXml(records, { mask: await createMask(CHACHA20, streamKey), positions });
  // Attachments seldom shrink. Where they are most of the file, trying would only take long.
  const attached = [...contents.values()].reduce((sum, data) => sum + data.length, 0);
  const level = attached > records.length * TYPICAL_ENTRY_BYTES ? 0 : 4;
  return sealWithKey(gzip(innerHeader(streamKey, contents.values()), xml, level), key);
}

export const writeBackup = async (
  records: readonly VaultRecord[],
  password: string,
  cost?: Argon2Cost,
): Promise<Bytes> => writeBackupWithKey(records, await deriveBackupKey(password, cost));

export const sealDatabase = async (content: Bytes, password: string, cost: Argon2Cost): Promise<Bytes> =>
  sealWithKey(content, await deriveBackupKey(password, cost));
