import { base64 } from "@scure/base";
import type { BackupKey } from "./backup-key.ts";
import { openBody, type Body, type Plaintext } from "./body.ts";
import type { Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { declaredSize, gunzipPieces } from "./gunzip.ts";
import type { Source } from "../drafts/draft.ts";
import { LIMITS, mostUnpackedFrom } from "../limits.ts";
import { bytesIn, PieceReader, slicesOf } from "../pieces.ts";
import { readDatabaseXml } from "./document.ts";
import { readHeader, type Header } from "./header.ts";
import { readInnerHeader } from "./inner-header.ts";
import { compositeKeys, deriveKeys, expandKeys, sha256, type Credentials, type Keys } from "./keys.ts";
import { createMask } from "./protection.ts";

const LONGEST_HEADER_BYTES = 16 << 20;
const TEXT_CHUNK_BYTES = 1 << 20;

async function* possibleKeys(header: Header, credentials: Credentials | BackupKey): AsyncGenerator<Keys> {
  if ("stretched" in credentials)
    return yield await expandKeys(base64.decode(credentials.stretched), header.seed);
  if (credentials.password === undefined && !credentials.keyFile) throw new ImportError("FilePasswordNeeded");
  for (const composite of await compositeKeys(credentials)) yield await deriveKeys(composite, header);
}

async function decrypt(header: Header, body: Body, credentials: Credentials | BackupKey): Promise<Plaintext> {
  for await (const keys of possibleKeys(header, credentials)) {
    if (await body.opensWith(keys)) return body.decrypt(keys);
  }
  throw new ImportError("WrongFilePassword");
}

async function* contentOf({ isCompressed }: Header, plain: Plaintext, limit: number): AsyncGenerator<Bytes> {
  yield* isCompressed ? gunzipPieces(plain.pieces(), declaredSize(plain.end), limit) : plain.pieces();
}

async function readXmlText(content: PieceReader): Promise<string[]> {
  const decoder = new TextDecoder();
  const chunks: string[] = [];
  let length = 0;
  for await (const piece of content.upTo(Infinity)) {
    length += piece.length;
    if (length > LIMITS.archiveBytes) throw new ImportError("UnzipsTooLarge");
    for (const slice of slicesOf(piece, TEXT_CHUNK_BYTES))
      chunks.push(decoder.decode(slice, { stream: true }));
  }
  return chunks;
}

/** Opens a KDBX 3.1 or 4 file. Its limits and its length are checked before the password is needed. */
export async function readDatabase(file: Blob, credentials: Credentials | BackupKey): Promise<Source> {
  const header = readHeader(await bytesIn(file, 0, LONGEST_HEADER_BYTES));
  const plain = await decrypt(header, await openBody(header, file.slice(header.bytes.length)), credentials);

  const open = () => new PieceReader(contentOf(header, plain, mostUnpackedFrom(file)));
  const content = open();
  const { legacy } = header;
  const { streamId, streamKey, attachments } = legacy
    ? { ...legacy, attachments: [] }
    : await readInnerHeader(content, open);
  return readDatabaseXml(await readXmlText(content), {
    mask: await createMask(streamId, streamKey),
    headerHash: legacy && (await sha256(header.bytes)),
    attachments,
  });
}
