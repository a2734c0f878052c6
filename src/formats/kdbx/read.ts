import { cbc } from "@noble/ciphers/aes.js";
import { chacha20 } from "@noble/ciphers/chacha.js";
import { equalBytes } from "@noble/ciphers/utils.js";
import { base64 } from "@scure/base";
import type { BackupKey } from "./backup-key.ts";
import { ByteReader, concat, type Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { gunzip } from "./gunzip.ts";
import type { Source } from "../drafts/draft.ts";
import { LIMITS } from "../limits.ts";
import { readDatabaseXml } from "./document.ts";
import { readHeader, readInnerHeader, type Header } from "./header.ts";
import {
  aesCbc,
  blockHmac,
  compositeKeys,
  dataHmac,
  deriveKeys,
  expandKeys,
  HEADER_BLOCK,
  sha256,
  type Credentials,
  type Keys,
} from "./keys.ts";
import { createMask } from "./protection.ts";

const HASH_LENGTH = 32;
const TEXT_CHUNK_BYTES = 1 << 20;

interface Block {
  check: Bytes;
  data: Bytes;
}

/** What is stored after the header, in the way of one version of the format. */
interface Body {
  opensWith(keys: Keys): Promise<boolean> | boolean;
  decrypt(keys: Keys): Promise<Bytes>;
}

function checkIntact(actual: Uint8Array, expected: Uint8Array): void {
  if (!equalBytes(actual, expected)) throw new ImportError("DamagedFile");
}

/** The blocks up to and with the empty one that ends them. Version 3 puts an index before each. */
function readBlocks(reader: ByteReader, { areNumbered }: { areNumbered: boolean }): Block[] {
  const blocks: Block[] = [];
  while (blocks.at(-1)?.data.length !== 0) {
    if (areNumbered && reader.number(4) !== blocks.length) throw new ImportError("DamagedFile");
    blocks.push({ check: reader.take(HASH_LENGTH), data: reader.take(reader.number(4)) });
  }
  return blocks;
}

async function decipher({ cipher, iv }: Header, keys: Keys, data: Bytes): Promise<Bytes> {
  if (cipher === "chacha20") return chacha20(keys.cipher, iv, data) as Bytes;
  return aesCbc("decrypt", keys.cipher, iv, data).catch(() => {
    throw new ImportError("DamagedFile");
  });
}

async function authenticatedBody(header: Header, reader: ByteReader): Promise<Body> {
  checkIntact(await sha256(header.bytes), reader.take(HASH_LENGTH));
  const headerHmac = reader.take(HASH_LENGTH);
  const blocks = readBlocks(reader, { areNumbered: false });
  return {
    opensWith: async (keys) => equalBytes(await blockHmac(keys, HEADER_BLOCK, [header.bytes]), headerHmac),
    async decrypt(keys) {
      for (const [index, { check, data }] of blocks.entries())
        checkIntact(await dataHmac(keys, index, data), check);
      return decipher(header, keys, concat(blocks.map(({ data }) => data)));
    },
  };
}

function legacyBody(header: Header, reader: ByteReader, startBytes: Bytes): Body {
  const ciphertext = reader.rest();
  const start = new ByteReader(ciphertext).take(startBytes.length).slice();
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
      const plain = new ByteReader(await decipher(header, keys, ciphertext), startBytes.length);
      const blocks = readBlocks(plain, { areNumbered: true });
      if (plain.rest().length > 0) throw new ImportError("DamagedFile");
      for (const { check, data } of blocks)
        checkIntact(data.length > 0 ? await sha256(data) : new Uint8Array(HASH_LENGTH), check);
      return concat(blocks.map(({ data }) => data));
    },
  };
}

async function* possibleKeys(header: Header, credentials: Credentials | BackupKey): AsyncGenerator<Keys> {
  if ("stretched" in credentials)
    return yield await expandKeys(base64.decode(credentials.stretched), header.seed);
  if (credentials.password === undefined && !credentials.keyFile) throw new ImportError("FilePasswordNeeded");
  for (const composite of await compositeKeys(credentials)) yield await deriveKeys(composite, header);
}

async function decrypt(header: Header, body: Body, credentials: Credentials | BackupKey): Promise<Bytes> {
  for await (const keys of possibleKeys(header, credentials)) {
    if (await body.opensWith(keys)) return body.decrypt(keys);
  }
  throw new ImportError("WrongFilePassword");
}

function* textChunks(bytes: Bytes): Generator<string> {
  const decoder = new TextDecoder();
  for (let at = 0; at < bytes.length; at += TEXT_CHUNK_BYTES)
    yield decoder.decode(bytes.subarray(at, at + TEXT_CHUNK_BYTES), { stream: true });
}

/** Opens a KDBX 3.1 or 4 file. Its limits and its length are checked before the password is needed. */
export async function readDatabase(file: Bytes, credentials: Credentials | BackupKey): Promise<Source> {
  const header = readHeader(file);
  const { legacy } = header;
  const stored = new ByteReader(file, header.bytes.length);
  const body = legacy
    ? legacyBody(header, stored, legacy.startBytes)
    : await authenticatedBody(header, stored);
  const plain = await decrypt(header, body, credentials);

  const content = new ByteReader(header.isCompressed ? gunzip(plain) : plain);
  const { streamId, streamKey, attachments } = legacy
    ? { ...legacy, attachments: [] }
    : readInnerHeader(content);
  const headerHash = legacy && (await sha256(header.bytes));
  const xml = content.rest();
  if (!legacy && xml.length > LIMITS.fileWithAttachmentsBytes) throw new ImportError("UnzipsTooLarge");
  return readDatabaseXml(textChunks(xml), {
    mask: await createMask(streamId, streamKey),
    headerHash,
    attachments,
  });
}
