import { cipherKey, seal, unseal, utf8, type Bytes } from "../../vault/crypto/cipher.ts";
import { chunksOf, readAll, streamOf } from "../bytes.ts";
import { SyncError } from "../errors.ts";
import type { Clock } from "../records/clock.ts";
import type { StepRanges } from "./coverage.ts";
import { fromBase64 } from "./device-key.ts";
import { label } from "./names.ts";

export const MAX_DATA_FILE_BYTES = 128 * 1024 * 1024;
const MAX_UNPACKED_BYTES = 1024 * 1024 * 1024;
/** Files grow in steps, so that their size says little about what compressed well. */
const PADDING_BYTES = 1024;
const LENGTH_BYTES = 4;
const CHUNK_CHARACTERS = 64 * 1024;

export interface DataHeader {
  holds: StepRanges;
  /** How far each writer had got in the folder when this was written. A folder with less has lost a file. */
  seen: Clock;
  /** The public keys of the devices that the writer knew of. */
  devices: string[];
}

const keyFor = (folderKey: string) => cipherKey(fromBase64(folderKey), label("data"));

function* encodeLines(header: DataHeader, records: Iterable<string>): Generator<Bytes> {
  let text = `${JSON.stringify(header)}\n`;
  for (const record of records) {
    text += `${record}\n`;
    if (text.length < CHUNK_CHARACTERS) continue;
    yield utf8(text);
    text = "";
  }
  if (text) yield utf8(text);
}

export async function sealDataFile(
  name: string,
  folderKey: string,
  header: DataHeader,
  records: Iterable<string>,
): Promise<Bytes> {
  const packing = streamOf(encodeLines(header, records)).pipeThrough(new CompressionStream("gzip"));
  const packed = await readAll(packing, MAX_DATA_FILE_BYTES - 2 * PADDING_BYTES);
  const padded = new Uint8Array(Math.ceil((LENGTH_BYTES + packed.length) / PADDING_BYTES) * PADDING_BYTES);
  new DataView(padded.buffer).setUint32(0, packed.length);
  padded.set(packed, LENGTH_BYTES);
  return seal(await keyFor(folderKey), label(name), padded);
}

async function* decodeLines(packed: Bytes): AsyncGenerator<string[]> {
  const unpacking = streamOf([packed].values()).pipeThrough(new DecompressionStream("gzip"));
  const decoder = new TextDecoder();
  let unfinished = "";
  for await (const chunk of chunksOf(unpacking, MAX_UNPACKED_BYTES)) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    yield lines;
  }
}

/** Checks the whole file, and only then hands over its records, one line at a time. */
export async function openDataFile(
  name: string,
  folderKey: string,
  sealed: Bytes,
  onRecord: (line: string) => void,
): Promise<DataHeader> {
  const padded = await unseal(await keyFor(folderKey), label(name), sealed);
  if (!padded) throw new SyncError("SyncTampered");
  const length = new DataView(padded.buffer).getUint32(0);
  let header: DataHeader | undefined;
  for await (const lines of decodeLines(padded.subarray(LENGTH_BYTES, LENGTH_BYTES + length))) {
    for (const line of lines) {
      if (header) onRecord(line);
      else header = JSON.parse(line) as DataHeader;
    }
  }
  if (!header) throw new SyncError("SyncTampered");
  return header;
}
