// What is stored after a database's header. It is read a part at a time, since attachments can make it huge.
import { cbc } from "@noble/ciphers/aes.js";
import { chacha20 } from "@noble/ciphers/chacha.js";
import { equalBytes } from "@noble/ciphers/utils.js";
import { ByteReader, concat, toNumber, type Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { bytesIn } from "../pieces.ts";
import type { Header } from "./header.ts";
import { AES_BLOCK, aesCbc, blockHmac, dataHmac, HEADER_BLOCK, sha256, type Keys } from "./keys.ts";

/** A body that has been checked. It can be read any number of times. */
export interface Plaintext {
  pieces(): AsyncIterable<Bytes> | Iterable<Bytes>;
  /** Its last bytes, where gzip declares its size. */
  end: Bytes;
}

export interface Body {
  opensWith(keys: Keys): Promise<boolean> | boolean;
  decrypt(keys: Keys): Promise<Plaintext>;
}

const HASH_LENGTH = 32;
const BLOCK_HEAD_BYTES = HASH_LENGTH + 4;
const CHACHA_BLOCK = 64;
const PIECE_BYTES = 1 << 20;
/** Programs write blocks of 1 MiB. Each costs a read, so a file of tiny ones would take hours. */
const mostBlocksIn = ({ size }: Blob) => 10_000 + size / 65_536;

function checkIntact(actual: Uint8Array, expected: Uint8Array): void {
  if (!equalBytes(actual, expected)) throw new ImportError("DamagedFile");
}

/** Deciphers from `start`, which is a multiple of 64, to `end`, which is one too unless it is past the last byte. */
async function decipher(header: Header, keys: Keys, ciphertext: Blob, start: number, end: number) {
  const data = await bytesIn(ciphertext, start, end);
  if (header.cipher === "chacha20")
    return chacha20(keys.cipher, header.iv, data, undefined, start / CHACHA_BLOCK) as Bytes;
  const iv = start === 0 ? header.iv : await bytesIn(ciphertext, start - AES_BLOCK, start);
  // WebCrypto insists on padding, which only the last part has. The others are given a block of it.
  const padding =
    end < ciphertext.size
      ? [await aesCbc("encrypt", keys.cipher, data.slice(-AES_BLOCK), new Uint8Array())]
      : [];
  return aesCbc("decrypt", keys.cipher, iv, concat([data, ...padding])).catch(() => {
    throw new ImportError("DamagedFile");
  });
}

/** The blocks up to and with the empty one that ends them. */
async function listBlocks(stored: Blob): Promise<{ check: Bytes; data: Blob }[]> {
  const blocks = [];
  for (let at = 0, length = -1; length !== 0; at += BLOCK_HEAD_BYTES + length) {
    const head = new ByteReader(await bytesIn(stored, at, at + BLOCK_HEAD_BYTES));
    const check = head.take(HASH_LENGTH);
    length = toNumber(head.take(4));
    const data = stored.slice(at + BLOCK_HEAD_BYTES, at + BLOCK_HEAD_BYTES + length);
    if (data.size < length) throw new ImportError("TruncatedFile");
    if (blocks.push({ check, data }) > mostBlocksIn(stored)) throw new ImportError("DamagedFile");
  }
  return blocks;
}

async function authenticatedBody(header: Header, stored: Blob): Promise<Body> {
  const checks = new ByteReader(await bytesIn(stored, 0, 2 * HASH_LENGTH));
  checkIntact(await sha256(header.bytes), checks.take(HASH_LENGTH));
  const headerHmac = checks.take(HASH_LENGTH);
  const blocks = await listBlocks(stored.slice(checks.position));
  return {
    opensWith: async (keys) => equalBytes(await blockHmac(keys, HEADER_BLOCK, [header.bytes]), headerHmac),
    async decrypt(keys) {
      for (const [index, { check, data }] of blocks.entries())
        checkIntact(await dataHmac(keys, index, await bytesIn(data)), check);
      const ciphertext = new Blob(blocks.map(({ data }) => data));
      const nearEnd = Math.max(0, Math.floor(ciphertext.size / CHACHA_BLOCK) - 1) * CHACHA_BLOCK;
      return {
        end: await decipher(header, keys, ciphertext, nearEnd, ciphertext.size),
        async *pieces() {
          for (let at = 0; at < ciphertext.size; at += PIECE_BYTES)
            yield await decipher(header, keys, ciphertext, at, at + PIECE_BYTES);
        },
      };
    },
  };
}

/** Version 3 has its blocks inside the encryption, each with a number and a hash. */
async function joinLegacyBlocks(reader: ByteReader): Promise<Bytes> {
  const blocks: Bytes[] = [];
  while (blocks.at(-1)?.length !== 0) {
    if (reader.number(4) !== blocks.length) throw new ImportError("DamagedFile");
    const [check, data] = [reader.take(HASH_LENGTH), reader.take(reader.number(4))];
    checkIntact(data.length > 0 ? await sha256(data) : new Uint8Array(HASH_LENGTH), check);
    blocks.push(data);
  }
  if (reader.rest().length > 0) throw new ImportError("DamagedFile");
  return concat(blocks);
}

/** Version 3 keeps attachments in its XML, so it is read whole. */
async function legacyBody(header: Header, ciphertext: Blob, startBytes: Bytes): Promise<Body> {
  if (ciphertext.size > LIMITS.archiveBytes) throw new ImportError("FileTooLarge");
  const start = new ByteReader(await bytesIn(ciphertext, 0, startBytes.length)).take(startBytes.length);
  const iv = header.iv.slice();
  return {
    // Deciphering the start alone tells a wrong password from a file whose end is missing.
    opensWith: ({ cipher: key }) =>
      equalBytes(
        header.cipher === "aes"
          ? cbc(key, iv, { disablePadding: true }).decrypt(start)
          : chacha20(key, iv, start),
        startBytes,
      ),
    async decrypt(keys) {
      const plain = await decipher({ ...header, iv }, keys, ciphertext, 0, ciphertext.size);
      const content = await joinLegacyBlocks(new ByteReader(plain, startBytes.length));
      return { end: content, pieces: () => [content] };
    },
  };
}

/** `stored` is all of the file after its header. Its length is checked before a key is needed. */
export const openBody = (header: Header, stored: Blob): Promise<Body> =>
  header.legacy ? legacyBody(header, stored, header.legacy.startBytes) : authenticatedBody(header, stored);
