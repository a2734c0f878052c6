import { sha256 } from "@noble/hashes/sha2.js";
import { base64, base64urlnopad } from "@scure/base";
import { isCount, isText, type Fields } from "./checks.ts";
import { MAX_ATTACHMENT_BYTES, type Attachment, type CommonFields } from "./common.ts";
import { RecordError } from "./errors.ts";

const LONGEST_DATA = Math.ceil(MAX_ATTACHMENT_BYTES / 3) * 4;

export const digestOf = (bytes: Uint8Array): string => base64urlnopad.encode(sha256(bytes));

/** As `digestOf`, and many times quicker. */
export const digestOfFile = async (content: Uint8Array<ArrayBuffer>): Promise<string> =>
  base64urlnopad.encode(new Uint8Array(await crypto.subtle.digest("SHA-256", content)));

export const isDigest = (value: unknown): value is string => isText(value) && /^[\w-]{43}$/.test(value);

export function checkAttachmentSize(size: number): void {
  if (size > MAX_ATTACHMENT_BYTES) throw new RecordError("AttachmentTooLarge", "attachments");
}

/** An attachment that carries its content, ready to go into the store with any record. */
export function newAttachment(name: string, bytes: Uint8Array): Attachment {
  checkAttachmentSize(bytes.length);
  return { name, size: bytes.length, digest: digestOf(bytes), data: base64.encode(bytes) };
}

export function decodeAttachment(data: string): Uint8Array<ArrayBuffer> {
  if (data.length > LONGEST_DATA) throw new RecordError("AttachmentTooLarge", "attachments");
  try {
    return base64.decode(data) as Uint8Array<ArrayBuffer>;
  } catch {
    throw new RecordError("IllegalFieldValue", "attachments");
  }
}

const isReference = ({ size, digest }: Fields) => isCount(size) && isDigest(digest);

export const isAttachment = (given: Fields): boolean =>
  isText(given.name) &&
  (isText(given.data) ||
    given.data instanceof Uint8Array ||
    (given.data === undefined && isReference(given)));

/** A copy with its size and digest, which are worked out where only the content is given. */
export function completeAttachment(given: Fields): Attachment {
  const { name, data } = given as { name: string; data?: string | Uint8Array };
  if (data instanceof Uint8Array) return { ...given, ...newAttachment(name, data) };
  if (isText(data) && !isReference(given))
    return { ...given, ...newAttachment(name, decodeAttachment(data)) };
  checkAttachmentSize(given.size as number);
  return { ...given } as unknown as Attachment;
}

/** The record as it is stored: its attachments without their content. */
export function withoutContents<T extends CommonFields>(record: T): T {
  if (!record.attachments?.some(({ data }) => data !== undefined)) return record;
  return { ...record, attachments: record.attachments.map(({ data, ...reference }) => reference) };
}
