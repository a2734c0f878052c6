import type { VaultRecord } from "../record/record.ts";

/** Small enough to keep a page's frames short and its progress bar moving. */
const CHUNK_LENGTH = 500_000;
/** At three bytes a character, this still fits in a browser's message of 64 MiB. */
export const LONGEST_CHUNK = 20_000_000;
/** Ends a chunk whose text goes on in the next. JSON never holds it. */
const CONTINUED = "\0";

function* fitted(json: string): Generator<string> {
  let at = 0;
  for (; json.length - at > LONGEST_CHUNK; at += LONGEST_CHUNK - 1)
    yield json.slice(at, at + LONGEST_CHUNK - 1) + CONTINUED;
  yield json.slice(at);
}

/** Records as JSON arrays, in pieces that each fit in one message. Their attachments must not carry content. */
export function toChunks(records: readonly VaultRecord[]): string[] {
  const chunks: string[] = [];
  let [pending, length]: [string[], number] = [[], 0];
  for (const [index, record] of records.entries()) {
    const json = JSON.stringify(record);
    pending.push(json);
    length += json.length;
    if (length < CHUNK_LENGTH && index < records.length - 1) continue;
    chunks.push(...fitted(`[${pending.join(",")}]`));
    [pending, length] = [[], 0];
  }
  return chunks;
}

/** Call the result with each chunk in turn. It gives the records that the chunk completes. */
export function chunkReader(): (chunk: string) => VaultRecord[] {
  let unfinished = "";
  return (chunk) => {
    const json = unfinished + chunk;
    unfinished = chunk.endsWith(CONTINUED) ? json.slice(0, -1) : "";
    return unfinished ? [] : (JSON.parse(json) as VaultRecord[]);
  };
}

export const fromChunks = (chunks: readonly string[]): VaultRecord[] => chunks.flatMap(chunkReader());
