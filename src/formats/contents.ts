// The content of attachments travels apart from the records, one attachment at a time.
import type { Attachment } from "../record/fields/common.ts";
import type { VaultRecord } from "../record/record.ts";
import { concat, fromAnyBase64, type Bytes } from "./bytes.ts";

/** Resolves to `undefined` when the content is not on this device, or is damaged. */
export type ReadContent = (digest: string) => Promise<Bytes | undefined>;

/** How much content goes in one message. A thread that handles no more at a time keeps answering. */
export const PART_BYTES = 1 << 20;

/** Each content once, however many records have it. */
export const attachmentsOf = (records: readonly VaultRecord[]): Map<string, Attachment> =>
  new Map(records.flatMap(({ attachments = [] }) => attachments.map((file) => [file.digest, file])));

/** Reads the content that these records carry themselves. */
export function carriedBy(records: readonly VaultRecord[]): ReadContent {
  const attachments = attachmentsOf(records);
  return async (digest) => {
    const data = attachments.get(digest)?.data;
    return data === undefined ? undefined : (fromAnyBase64(data) ?? undefined);
  };
}

/** As `read`, and adds to `missing` each digest that has no content. */
export const notingMissing =
  (read: ReadContent, missing: Set<string>): ReadContent =>
  async (digest) => {
    const content = await read(digest);
    if (!content) missing.add(digest);
    return content;
  };

/** The record, with each attachment carrying what `contents` has for its digest. */
export function withContents(record: VaultRecord, contents: Map<string, string>): VaultRecord {
  const attachments = record.attachments?.map(({ data, ...file }) => ({
    ...file,
    data: contents.get(file.digest),
  }));
  return attachments ? { ...record, attachments } : record;
}

/** Resolves to the part of a content that begins at `offset`. One that is shorter than `PART_BYTES` is the last. */
export type ReadPart = (digest: string, offset: number) => Promise<Bytes | undefined>;

/** Hands contents out in parts. It holds only the one that it is in the middle of. */
export function inParts(read: ReadContent): ReadPart {
  let held: { digest: string; content: Bytes | undefined } | undefined;
  return async (digest, offset) => {
    const content = held?.digest === digest ? held.content : await read(digest);
    const part = content?.slice(offset, offset + PART_BYTES);
    held = part?.length === PART_BYTES ? { digest, content } : undefined;
    return part;
  };
}

export const fromParts =
  (readPart: ReadPart): ReadContent =>
  async (digest) => {
    const parts: Bytes[] = [];
    for (;;) {
      const part = await readPart(digest, parts.length * PART_BYTES);
      if (!part) return undefined;
      parts.push(part);
      if (part.length < PART_BYTES) return concat(parts);
    }
  };
