import { base64 } from "@scure/base";
import type { Bytes } from "../../vault/crypto/cipher.ts";

/** An ECDH key pair in base64. A new folder key reaches a device through it, never through the old key. */
export interface DeviceKey {
  publicKey: string;
  privateKey: string;
}

const CURVE = { name: "ECDH", namedCurve: "P-256" };

export const fromBase64 = (text: string) => base64.decode(text) as Bytes;

export async function newDeviceKey(): Promise<DeviceKey> {
  const pair = await crypto.subtle.generateKey(CURVE, true, ["deriveBits"]);
  return {
    publicKey: base64.encode(new Uint8Array(await crypto.subtle.exportKey("raw", pair.publicKey))),
    privateKey: base64.encode(new Uint8Array(await crypto.subtle.exportKey("pkcs8", pair.privateKey))),
  };
}

/**
 * Only for this folder format's key file, where released builds look for this wrap and no other. Anything else that
 * is sealed to a public key uses HPKE.
 */
export async function sharedSecret({ privateKey }: DeviceKey, otherPublicKey: string): Promise<Bytes> {
  const own = await crypto.subtle.importKey("pkcs8", fromBase64(privateKey), CURVE, false, ["deriveBits"]);
  const other = await crypto.subtle.importKey("raw", fromBase64(otherPublicKey), CURVE, false, []);
  return new Uint8Array(await crypto.subtle.deriveBits({ name: "ECDH", public: other }, own, 256));
}
