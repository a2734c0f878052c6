import type { VaultRecord } from "../record/record.ts";

/** Small enough to keep a page's frames short and its progress bar moving. */
const CHUNK_LENGTH = 500_000;

/** Records as JSON arrays, each of which fits in one message. Their attachments must not carry content. */
export function toChunks(records: readonly VaultRecord[]): string[] {
  const chunks: string[] = [];
  let [pending, length]: [string[], number] = [[], 0];
  for (const [index, record] of records.entries()) {
    const json = JSON.stringify(record);
    pending.push(json);
    length += json.length;
    if (length < CHUNK_LENGTH && index < records.length - 1) continue;
    chunks.push(`[${pending.join(",")}]`);
    [pending, length] = [[], 0];
  }
  return chunks;
}

export const fromChunk = (chunk: string): VaultRecord[] => JSON.parse(chunk) as VaultRecord[];

/** The content of attachments in base64, by digest. It travels apart from the records. */
export type Contents = Map<string, string>;

export const contentsOf = (records: readonly VaultRecord[]): Contents =>
  new Map(
    records
      .flatMap(({ attachments = [] }) => attachments)
      .flatMap(({ digest, data }) => (data === undefined ? [] : [[digest, data]])),
  );

export function withContents(record: VaultRecord, contents: Contents): VaultRecord {
  const attachments = record.attachments?.map((file) => ({ ...file, data: contents.get(file.digest) }));
  return attachments ? { ...record, attachments } : record;
}
