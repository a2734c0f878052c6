import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { hex } from "@scure/base";
import { cipherKey, seal, subkey, unseal, utf8, type Bytes } from "../crypto/cipher.ts";

/** Files grow in steps, so that their size does not give a known file away. */
const PADDING_BYTES = 4096;
const LENGTH_BYTES = 4;
const NAME_BYTES = 16;

/** Names and seals the content of attachments, for the vault or for a sync folder. */
export class FileKey {
  readonly #secret: Bytes;
  readonly #label: string;
  readonly #namingKey: Bytes;

  constructor(secret: Bytes, label: string) {
    this.#secret = secret;
    this.#label = label;
    this.#namingKey = subkey(secret, `${label}/names`);
  }

  /** Keyed, so that nobody without the key can test for a file that they know. */
  nameOf(digest: string): string {
    return hex.encode(hmac(sha256, this.#namingKey, utf8(digest)).subarray(0, NAME_BYTES));
  }

  async seal(digest: string, content: Bytes): Promise<Bytes> {
    const padded = new Uint8Array(Math.ceil((LENGTH_BYTES + content.length) / PADDING_BYTES) * PADDING_BYTES);
    new DataView(padded.buffer).setUint32(0, content.length);
    padded.set(content, LENGTH_BYTES);
    return seal(await cipherKey(this.#secret, this.#label), `${this.#label}/${digest}`, padded);
  }

  /** `null` when the bytes were altered, or are another file's. */
  async unseal(digest: string, sealed: Bytes): Promise<Bytes | null> {
    const padded = await unseal(
      await cipherKey(this.#secret, this.#label),
      `${this.#label}/${digest}`,
      sealed,
    );
    if (!padded) return null;
    return padded.subarray(LENGTH_BYTES, LENGTH_BYTES + new DataView(padded.buffer).getUint32(0));
  }
}
