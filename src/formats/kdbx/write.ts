import { base64 } from "@scure/base";
import { Gzip } from "fflate";
import type { VaultRecord } from "../../record/record.ts";
import { randomBytes } from "../../vault/crypto/cipher.ts";
import { deriveBackupKey, type Argon2Cost, type BackupKey } from "./backup-key.ts";
import { fromNumber, toUtf8, type Bytes } from "../bytes.ts";
import { attachmentsOf, carriedBy, type ReadContent } from "../contents.ts";
import { joined, PieceReader, slicesOf, type Pieces } from "../pieces.ts";
import { backupXml } from "./backup-xml.ts";
import { writeHeader, type Argon2 } from "./header.ts";
import { writeInnerHeader } from "./inner-header.ts";
import { aesCbc, AES_BLOCK, blockHmac, dataHmac, expandKeys, HEADER_BLOCK, sha256 } from "./keys.ts";
import { CHACHA20, createMask } from "./protection.ts";

const TYPICAL_ENTRY_BYTES = 1500;
const BLOCK_BYTES = 1 << 20;

async function* gzip(pieces: Pieces, level: 0 | 4): AsyncGenerator<Bytes> {
  const packed: Bytes[] = [];
  const stream = new Gzip({ level, mtime: 0 }, (part) => packed.push(part as Bytes));
  for await (const piece of pieces) {
    for (const slice of slicesOf(piece, BLOCK_BYTES)) {
      stream.push(slice);
      yield* packed.splice(0);
    }
  }
  stream.push(new Uint8Array(), true);
  yield* packed;
}

/** AES-CBC over all of the content, a block of the file at a time. An empty block marks the end. */
async function* cipherBlocks(content: PieceReader, key: Bytes, firstIv: Bytes): AsyncGenerator<Bytes> {
  for (let iv = firstIv, isLast = false; !isLast;) {
    const plain = await joined(content.upTo(BLOCK_BYTES));
    isLast = plain.length < BLOCK_BYTES;
    // WebCrypto pads whatever it is given, and only the last block may have that.
    const block = (await aesCbc("encrypt", key, iv, plain)).subarray(0, BLOCK_BYTES);
    iv = block.slice(-AES_BLOCK);
    yield block;
  }
  yield new Uint8Array();
}

/** Encrypts a gzipped inner header and XML document as a KDBX 4 file. A new seed gives each file its own keys. */
async function* sealed(content: AsyncIterable<Bytes>, { cost, salt, stretched }: BackupKey) {
  const [seed, iv] = [randomBytes(32), randomBytes(16)];
  const kdf: Argon2 = { name: "argon2id", salt: base64.decode(salt) as Bytes, ...cost };
  const keys = await expandKeys(base64.decode(stretched), seed);
  const header = writeHeader(seed, iv, kdf);
  yield* [header, await sha256(header), await blockHmac(keys, HEADER_BLOCK, [header])];

  let index = 0;
  for await (const block of cipherBlocks(new PieceReader(content), keys.cipher, iv)) {
    yield* [await dataHmac(keys, index, block), fromNumber(block.length, 4), block];
    index++;
  }
}

async function* documentOf(records: readonly VaultRecord[], read: ReadContent): AsyncGenerator<Bytes> {
  const streamKey = randomBytes(64);
  const positions = new Map<string, number>();
  async function* contents(): AsyncGenerator<Bytes> {
    for (const digest of attachmentsOf(records).keys()) {
      const content = await read(digest);
      if (!content) continue;
      positions.set(digest, positions.size);
      yield content;
    }
  }
  yield* writeInnerHeader(streamKey, contents());
  const mask = await createMask(CHACHA20, streamKey);
  for (const text of backupXml(records, { mask, positions })) yield toUtf8(text);
}

/**
 * A KDBX 4 file that KeePassXC opens, and from which `readImport` gives back every record exactly. It comes in
 * pieces, and holds one attachment at a time.
 */
export function backupPieces(
  records: readonly VaultRecord[],
  key: BackupKey,
  read: ReadContent,
): AsyncGenerator<Bytes> {
  // Attachments seldom shrink. Where they are most of the file, trying would only take long.
  const attached = [...attachmentsOf(records).values()].reduce((sum, { size }) => sum + size, 0);
  const level = attached > records.length * TYPICAL_ENTRY_BYTES ? 0 : 4;
  return sealed(gzip(documentOf(records, read), level), key);
}

/** A whole backup of records that carry their attachments' content. */
export const writeBackup = async (
  records: readonly VaultRecord[],
  password: string,
  cost?: Argon2Cost,
): Promise<Bytes> => joined(backupPieces(records, await deriveBackupKey(password, cost), carriedBy(records)));

export async function sealDatabase(content: Bytes, password: string, cost: Argon2Cost): Promise<Bytes> {
  async function* pieces() {
    yield content;
  }
  return joined(sealed(pieces(), await deriveBackupKey(password, cost)));
}
