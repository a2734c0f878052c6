import type { Bytes } from "../vault/crypto/cipher.ts";
import { SyncError } from "./errors.ts";

/** A stream's chunks, refusing one that runs past the limit. */
export async function* chunksOf(stream: ReadableStream<Bytes>, maxBytes: number): AsyncGenerator<Bytes> {
  const reader = stream.getReader();
  try {
    for (let total = 0; ;) {
      const { done, value } = await reader.read();
      if (done) return;
      total += value.length;
      if (total > maxBytes) throw new SyncError("SyncTooLarge");
      yield value;
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export async function readAll(
  stream: ReadableStream<Bytes>,
  maxBytes: number,
  onChunk?: (chunk: Bytes) => void,
) {
  const chunks: Bytes[] = [];
  for await (const chunk of chunksOf(stream, maxBytes)) {
    chunks.push(chunk);
    onChunk?.(chunk);
  }
  const all = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    all.set(chunk, offset);
    offset += chunk.length;
  }
  return all;
}

export function streamOf(chunks: Iterator<Bytes>): ReadableStream<Bytes> {
  return new ReadableStream({
    pull(controller) {
      const next = chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}
