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

// Many times quicker than `atob` and `btoa`. Chromium has them from version 140, and Node from 25.
const { fromBase64: nativeDecode } = Uint8Array as { fromBase64?: (text: string) => Bytes };
const { toBase64: nativeEncode } = Uint8Array.prototype as { toBase64?: (this: Uint8Array) => string };

/** Base64 of either alphabet, padded or not, or `null` when the text is none. */
export function fromAnyBase64(text: string): Bytes | null {
  try {
    const standard = text.replaceAll("-", "+").replaceAll("_", "/");
    if (nativeDecode) return nativeDecode(standard);
    const characters = atob(standard);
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
  if (nativeEncode) return nativeEncode.call(bytes);
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += BASE64_PIECE)
    pieces.push(
      btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BASE64_PIECE)) as string),
    );
  return pieces.join("");
}
