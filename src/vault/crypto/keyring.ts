import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { cipherKey, seal, subkey, unseal, utf8, type Bytes } from "./cipher.ts";

/** Slots grow in steps, so that their size says little about any one login. */
const PADDING_BYTES = 512;
const SPACE = 0x20;
const decoder = new TextDecoder();
const encoder = new TextEncoder();
const scratch = new Uint8Array(768);

/** The text's UTF-8, good until the next call. A new buffer for each costs more than hashing it. */
function borrowedUtf8(text: string): Uint8Array {
  const { read, written } = encoder.encodeInto(text, scratch);
  return read === text.length ? scratch.subarray(0, written) : utf8(text);
}

// Format 2 seals slots as format 1 did, and so keeps its labels.
const identityOf = (slot: string) => `keystile/1/slot/${slot}`;

/** What an unlocked vault can do with its data key. */
export class Keyring {
  readonly dataKey: Bytes;
  // Derived on first use: many of the worker's starts need neither.
  #slotKey?: Promise<CryptoKey>;
  #placement?: ReturnType<typeof hmac.create>;

  constructor(dataKey: Bytes) {
    this.dataKey = dataKey;
  }

  #cipherKey(): Promise<CryptoKey> {
    this.#slotKey ??= cipherKey(this.dataKey, "keystile/1/slots");
    return this.#slotKey;
  }

  /** A keyed hash of the text, from 0 to 65,535. WebCrypto's HMAC is too slow to call once per record. */
  bucketHash(text: string): number {
    this.#placement ??= hmac.create(sha256, subkey(this.dataKey, "keystile/1/placement"));
    const [high = 0, low = 0] = this.#placement.clone().update(borrowedUtf8(text)).digest();
    return high * 256 + low;
  }

  async sealSlot(name: string, content: unknown): Promise<Bytes> {
    const json = utf8(JSON.stringify(content));
    const padded = new Uint8Array(Math.ceil(json.length / PADDING_BYTES) * PADDING_BYTES);
    padded.fill(SPACE, json.length).set(json);
    return seal(await this.#cipherKey(), identityOf(name), padded);
  }

  /** Resolves to `undefined` when the slot is damaged. */
  async unsealSlot(name: string, sealed: Bytes): Promise<unknown> {
    const json = await unseal(await this.#cipherKey(), identityOf(name), sealed);
    return json ? JSON.parse(decoder.decode(json)) : undefined;
  }
}
