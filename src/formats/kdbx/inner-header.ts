// The header inside the encryption of version 4. Entries refer to its attachments by position.
import { MAX_ATTACHMENT_BYTES } from "../../record/fields/common.ts";
import { digestOfFile } from "../../record/fields/attachment.ts";
import { fromNumber, toNumber, type Bytes } from "../bytes.ts";
import type { DraftFile } from "../drafts/draft.ts";
import { ImportError } from "../errors.ts";
import type { PieceReader } from "../pieces.ts";
import { writeFields } from "./header.ts";
import { CHACHA20 } from "./protection.ts";

const FIELD = { end: 0, streamId: 1, streamKey: 2, attachment: 3 };
const FIELD_HEAD_BYTES = 5;
/** An attachment begins with a byte of flags. */
const NO_FLAGS = Uint8Array.of(0);
const MOST_FIELDS = 1_000_000;

export interface InnerHeader {
  streamId: number;
  streamKey: Bytes;
  attachments: DraftFile[];
}

/** Reads parts of the content again. That is quick from first to last: going back means starting afresh. */
function rereader(open: () => PieceReader): (offset: number, length: number) => Promise<Bytes> {
  let [reader, position] = [open(), 0];
  return async (offset, length) => {
    if (offset < position) [reader, position] = [open(), 0];
    const gap = offset - position;
    position = Infinity;
    await reader.skip(gap);
    const bytes = await reader.take(length);
    position = offset + length;
    return bytes;
  };
}

/** Leaves `reader` at the XML. No attachment is kept: `open` gives the content from its start when one is needed. */
export async function readInnerHeader(reader: PieceReader, open: () => PieceReader): Promise<InnerHeader> {
  const reread = rereader(open);
  const values = new Map<number, Bytes | undefined>();
  const attachments: DraftFile[] = [];
  for (let count = 0, position = 0; !values.has(FIELD.end); count++) {
    if (count > MOST_FIELDS) throw new ImportError("DamagedFile");
    const head = await reader.take(FIELD_HEAD_BYTES);
    const [id, length] = [head[0] ?? 0, toNumber(head.subarray(1))];
    const [offset, size] = [position + FIELD_HEAD_BYTES + NO_FLAGS.length, length - NO_FLAGS.length];
    position += FIELD_HEAD_BYTES + length;

    let value: Bytes | undefined;
    if (size > MAX_ATTACHMENT_BYTES) await reader.skip(length);
    else value = await reader.take(length);
    if (id !== FIELD.attachment) values.set(id, value);
    else if (size < 0) throw new ImportError("DamagedFile");
    else {
      const digest = value && (await digestOfFile(value.subarray(NO_FLAGS.length)));
      attachments.push({ name: "", size, digest, offset, read: () => reread(offset, size) });
    }
  }
  const [streamId, streamKey] = [values.get(FIELD.streamId), values.get(FIELD.streamKey)];
  if (streamId?.length !== 4 || !streamKey) throw new ImportError("DamagedFile");
  return { streamId: toNumber(streamId), streamKey, attachments };
}

export async function* writeInnerHeader(
  streamKey: Bytes,
  contents: AsyncIterable<Bytes>,
): AsyncGenerator<Bytes> {
  yield writeFields([
    [FIELD.streamId, fromNumber(CHACHA20, 4)],
    [FIELD.streamKey, streamKey],
  ]);
  for await (const content of contents) {
    yield Uint8Array.of(FIELD.attachment, ...fromNumber(NO_FLAGS.length + content.length, 4), ...NO_FLAGS);
    yield content;
  }
  yield writeFields([[FIELD.end, new Uint8Array()]]);
}
