// Files that may be too large to hold, as sequences of pieces.
import { concat, type Bytes } from "./bytes.ts";
import { ImportError } from "./errors.ts";

export type Pieces = AsyncIterable<Bytes> | Iterable<Bytes>;

export const bytesIn = async (blob: Blob, start = 0, end = blob.size): Promise<Bytes> =>
  new Uint8Array(await blob.slice(start, end).arrayBuffer());

export function* slicesOf(bytes: Bytes, size: number): Generator<Bytes> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function joined(pieces: Pieces): Promise<Bytes> {
  const all: Bytes[] = [];
  for await (const piece of pieces) all.push(piece);
  return concat(all);
}

/** Reads pieces as one run of bytes. */
export class PieceReader {
  readonly #pieces: AsyncIterator<Bytes>;
  #held: Bytes = new Uint8Array();

  constructor(pieces: AsyncIterable<Bytes>) {
    this.#pieces = pieces[Symbol.asyncIterator]();
  }

  /** The next `length` bytes, or as many as are left. */
  async *upTo(length: number): AsyncGenerator<Bytes> {
    for (let left = length; left > 0;) {
      if (this.#held.length === 0) {
        const next = await this.#pieces.next();
        if (next.done) return;
        this.#held = next.value;
      }
      const piece = this.#held.subarray(0, left);
      this.#held = this.#held.subarray(piece.length);
      left -= piece.length;
      yield piece;
    }
  }

  async take(length: number): Promise<Bytes> {
    const bytes = new Uint8Array(length);
    let filled = 0;
    for await (const piece of this.upTo(length)) {
      bytes.set(piece, filled);
      filled += piece.length;
    }
    if (filled < length) throw new ImportError("TruncatedFile");
    return bytes;
  }

  async skip(length: number): Promise<void> {
    let skipped = 0;
    for await (const piece of this.upTo(length)) skipped += piece.length;
    if (skipped < length) throw new ImportError("TruncatedFile");
  }
}
