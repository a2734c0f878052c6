import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";

export type Bytes = Uint8Array<ArrayBuffer>;

const NONCE_BYTES = 12;
const encoder = new TextEncoder();

export const utf8 = (text: string): Bytes => encoder.encode(text);

export const randomBytes = (length: number): Bytes => crypto.getRandomValues(new Uint8Array(length));

/** A 256-bit key for one purpose, by HKDF-SHA-256 with no salt. */
export const subkey = (secret: Uint8Array, purpose: string): Bytes =>
  new Uint8Array(hkdf(sha256, secret, undefined, utf8(purpose), 32));

export const cipherKey = (secret: Uint8Array, purpose: string): Promise<CryptoKey> =>
  crypto.subtle.importKey("raw", subkey(secret, purpose), "AES-GCM", false, ["encrypt", "decrypt"]);

/** AES-256-GCM: the nonce, then the ciphertext and its tag. `identity` is the associated data. */
export async function seal(key: CryptoKey, identity: string, plaintext: Bytes): Promise<Bytes> {
  const iv = randomBytes(NONCE_BYTES);
  const sealed = await crypto.subtle.encrypt(
    { name: "AES-GCM", iv, additionalData: utf8(identity) },
    key,
    plaintext,
  );
  return concatBytes(iv, new Uint8Array(sealed)) as Bytes;
}

/** Resolves to `null` when the key or identity is wrong or the bytes were altered. */
export async function unseal(key: CryptoKey, identity: string, sealed: Bytes): Promise<Bytes | null> {
  try {
    const parameters = {
      name: "AES-GCM",
      iv: sealed.subarray(0, NONCE_BYTES),
      additionalData: utf8(identity),
    };
    return new Uint8Array(await crypto.subtle.decrypt(parameters, key, sealed.subarray(NONCE_BYTES)));
  } catch {
    return null;
  }
}
