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
    this.position += length;
    return this.#bytes.subarray(this.position - length, this.position);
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

/** Base64 of either alphabet, padded or not, or `null` when the text is none. */
export function fromAnyBase64(text: string): Bytes | null {
  try {
    const characters = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = new Uint8Array(characters.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
    return bytes;
  } catch {
    return null;
  }
}

/** A multiple of three, so that the pieces join without padding between them. */
const BASE64_PIECE = 3 * 4096;

/** Padded base64. The browser's own encoder is the only one quick enough for attachments. */
export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += BASE64_PIECE)
    pieces.push(
      btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BASE64_PIECE)) as string),
    );
  return pieces.join("");
}
