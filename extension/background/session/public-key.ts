import { concatBytes } from "@noble/hashes/utils.js";
import { base64 } from "@scure/base";
import { AEAD_AES_256_GCM, CipherSuite, KDF_HKDF_SHA256, KEM_DHKEM_P256_HKDF_SHA256 } from "hpke";
import { subkey, type Bytes } from "../../../src/vault/crypto/cipher.ts";

/** HPKE (RFC 9180). The key pair is derived from the vault's data key, so its private half is stored nowhere. */
const suite = () => new CipherSuite(KEM_DHKEM_P256_HKDF_SHA256, KDF_HKDF_SHA256, AEAD_AES_256_GCM);

const keyPairOf = (dataKey: Bytes) => suite().DeriveKeyPair(subkey(dataKey, "keystile/session/key-pair"));

export async function publicKeyOf(dataKey: Bytes): Promise<string> {
  const { publicKey } = await keyPairOf(dataKey);
  return base64.encode(await suite().SerializePublicKey(publicKey));
}

/** Resolves to `null` when the key is missing or damaged. */
export async function sealToPublicKey(publicKey: string, plaintext: Bytes): Promise<Uint8Array | null> {
  try {
    const key = await suite().DeserializePublicKey(base64.decode(publicKey));
    const { encapsulatedSecret, ciphertext } = await suite().Seal(key, plaintext);
    return concatBytes(encapsulatedSecret, ciphertext);
  } catch {
    return null;
  }
}

/** Resolves to `null` when it was sealed to another key. */
export async function openWithPrivateKey(dataKey: Bytes, sealed: Bytes): Promise<Uint8Array | null> {
  const { Nenc } = suite().KEM;
  return suite()
    .Open(await keyPairOf(dataKey), sealed.slice(0, Nenc), sealed.slice(Nenc))
    .catch(() => null);
}
