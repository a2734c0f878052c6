import type { CBORType } from "@levischuck/tiny-cbor";
import { concatBytes } from "@noble/hashes/utils.js";
import { KeystileError } from "../errors.ts";
import { toBytes, toText, type Bytes } from "./bytes.ts";

export const ES256 = -7;
export const EDDSA = -8;
export const RS256 = -257;

type CoseKey = Map<number, CBORType>;

interface Scheme {
  /** For every WebCrypto call, each of which ignores what it does not need. */
  parameters: Algorithm & Record<string, unknown>;
  /** As a JSON Web Key names it. RSA has none. */
  curve?: string;
  /** The COSE key's type, and its members -1, -2 and so on. */
  keyType: number;
  members: (key: JsonWebKey) => CBORType[];
}

const SCHEMES = new Map<number, Scheme>([
  [
    ES256,
    {
      parameters: { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" },
      curve: "P-256",
      keyType: 2,
      members: ({ x = "", y = "" }) => [1, toBytes(x), toBytes(y)],
    },
  ],
  [
    EDDSA,
    {
      parameters: { name: "Ed25519" },
      curve: "Ed25519",
      keyType: 1,
      members: ({ x = "" }) => [6, toBytes(x)],
    },
  ],
  [
    RS256,
    {
      parameters: {
        name: "RSASSA-PKCS1-v1_5",
        hash: "SHA-256",
        modulusLength: 2048,
        publicExponent: Uint8Array.of(1, 0, 1),
      },
      keyType: 3,
      members: ({ n = "", e = "" }) => [toBytes(n), toBytes(e)],
    },
  ],
]);

/** ES256 wherever a site allows it, since every other manager can import that. Otherwise the site's favourite. */
export const chooseAlgorithm = (wanted: number[]): number | undefined =>
  wanted.includes(ES256) ? ES256 : wanted.find((algorithm) => SCHEMES.has(algorithm));

export interface NewKey {
  /** PKCS#8, in base64url. */
  privateKey: string;
  /** SubjectPublicKeyInfo, in base64url. */
  publicKey: string;
  coseKey: CoseKey;
}

export async function generateKey(algorithm: number): Promise<NewKey> {
  const scheme = SCHEMES.get(algorithm);
  const pair =
    scheme && (await crypto.subtle.generateKey(scheme.parameters, true, ["sign"]).catch(() => null));
  if (!scheme || !pair || !("privateKey" in pair)) {
    throw new KeystileError(
      "UnsupportedPasskey",
      "This browser cannot make the kind of key that was asked for.",
    );
  }
  const members = scheme.members(await crypto.subtle.exportKey("jwk", pair.publicKey));
  return {
    privateKey: toText(await crypto.subtle.exportKey("pkcs8", pair.privateKey)),
    publicKey: toText(await crypto.subtle.exportKey("spki", pair.publicKey)),
    coseKey: new Map([
      [1, scheme.keyType],
      [3, algorithm],
      ...members.map((member, index): [number, CBORType] => [-1 - index, member]),
    ]),
  };
}

function derInteger(bigEndian: Uint8Array): Uint8Array {
  const firstDigit = bigEndian.findIndex((byte) => byte !== 0);
  const digits = bigEndian.subarray(firstDigit);
  const sign = (digits[0] ?? 0) >= 0x80 ? [0] : [];
  return Uint8Array.of(0x02, sign.length + digits.length, ...sign, ...digits);
}

/** WebCrypto gives the two halves of a P-256 signature side by side. WebAuthn wants an ASN.1 sequence. */
export function toDerSignature(raw: Uint8Array): Uint8Array {
  const integers = concatBytes(derInteger(raw.subarray(0, 32)), derInteger(raw.subarray(32)));
  return Uint8Array.of(0x30, integers.length, ...integers);
}

async function importAs({ parameters, curve }: Scheme, pkcs8: Bytes): Promise<CryptoKey | null> {
  const key = await crypto.subtle.importKey("pkcs8", pkcs8, parameters, true, ["sign"]).catch(() => null);
  if (!key) return null;
  // Firefox imports a key of any curve as any other, but exports it as what it is. It cannot export a P-256 key that
  // lacks its public point.
  const { crv } = await crypto.subtle.exportKey("jwk", key).catch(() => ({ crv: "P-256" }));
  return crv === curve ? key : null;
}

/** The key itself says which algorithm it is for, since a record may not. WebCrypto reads it, so the worker needs no parser. */
export async function sign(privateKey: string, message: Bytes): Promise<Uint8Array> {
  for (const [algorithm, scheme] of SCHEMES) {
    const key = await importAs(scheme, toBytes(privateKey));
    if (!key) continue;
    const signature = new Uint8Array(await crypto.subtle.sign(scheme.parameters, key, message));
    return algorithm === ES256 ? toDerSignature(signature) : signature;
  }
  throw new KeystileError("UnusablePasskey", "This passkey's private key is damaged or of an unknown kind.");
}
