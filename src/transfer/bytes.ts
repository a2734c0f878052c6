import { ImportError } from "./errors.ts";

export type Bytes = Uint8Array<ArrayBuffer>;

/** Reads little-endian values in order. Reading past the end means that the file is cut short. */
export class ByteReader {
  readonly #bytes: Bytes;
  position: number;

  constructor(bytes: Bytes, position = 0) {
    this.#bytes = bytes;
    this.position = position;
  }

  take(length: number): Bytes {
    if (this.position + length > this.#bytes.length) throw new ImportError("TruncatedFile");
    return this.#bytes.subarray(this.position, (this.position += length));
  }

  number(size: 1 | 2 | 4 | 8): number {
    return toNumber(this.take(size));
  }

  rest(): Bytes {
    return this.take(this.#bytes.length - this.position);
  }
}

export const toNumber = (bytes: Uint8Array): number => bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

export const fromNumber = (value: number, size: number): Bytes =>
  Uint8Array.from({ length: size }, (_, index) => Math.floor(value / 256 ** index) % 256);

export function concat(parts: readonly Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let position = 0;
  for (const part of parts) {
    whole.set(part, position);
    position += part.length;
  }
  return whole;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
export const toUtf8 = (text: string): Bytes => encoder.encode(text);
export const fromUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);
