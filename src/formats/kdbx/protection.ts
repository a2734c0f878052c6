import { chacha20 } from "@noble/ciphers/chacha.js";
import { salsa20 } from "@noble/ciphers/salsa.js";
import type { Bytes } from "../bytes.ts";
import { ImportError } from "../errors.ts";
import { sha256, sha512 } from "./keys.ts";

const SALSA20 = 2;
export const CHACHA20 = 3;
const SALSA20_NONCE = Uint8Array.of(0xe8, 0x30, 0x09, 0x4b, 0x97, 0x20, 0x5d, 0x2a);
const STREAM_BLOCK = 64;
const BLOCKS_AT_ONCE = 256;

/** Masks or unmasks a protected value. One key stream runs through them all, so call it in document order. */
export type Mask = (value: Uint8Array) => Uint8Array;

export async function createMask(streamId: number, streamKey: Bytes): Promise<Mask> {
  if (streamId !== SALSA20 && streamId !== CHACHA20) throw new ImportError("UnsupportedDatabase");
  const hash = await (streamId === SALSA20 ? sha256 : sha512)(streamKey);
  const [cipher, nonce] = streamId === SALSA20 ? [salsa20, SALSA20_NONCE] : [chacha20, hash.slice(32, 44)];
  const key = hash.slice(0, 32);
  const zeros = new Uint8Array(STREAM_BLOCK * BLOCKS_AT_ONCE);

  let stream: Uint8Array = zeros;
  let position = 0;
  return (value) =>
    value.map((byte) => {
      const offset = position % zeros.length;
      if (offset === 0) stream = cipher(key, nonce, zeros, undefined, position / STREAM_BLOCK);
      position++;
      return byte ^ (stream[offset] ?? 0);
    });
}
