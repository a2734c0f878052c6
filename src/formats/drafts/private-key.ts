import { base64urlnopad, hex } from "@scure/base";
import { fromAnyBase64, toBase64 } from "../bytes.ts";

export interface PrivateKey {
  /** PKCS#8, in base64url. */
  privateKey: string;
  /** COSE's number for it. */
  algorithm: number;
}

const [ES256, EDDSA, RS256] = [-7, -8, -257];

// PKCS#8 for these two curves is a fixed DER frame around the key's numbers (RFC 5915 and RFC 8410).
const P256 = "301306072a8648ce3d020106082a8648ce3d030107";
const p256Key = (d: string, x: string, y: string) =>
  `308187020100${P256}046d306b0201010420${d}a14403420004${x}${y}`;
const ed25519Key = (seed: string) => `302e020100300506032b657004220420${seed}`;

const SEQUENCE = "^30(?:[0-7].|81..|82....)";
const P256_KEY = new RegExp(`${SEQUENCE}020100${P256}04(?:..|81..)30(?:..|81..)0201010420.{64}`);
const ED25519_KEY = new RegExp(`${SEQUENCE}02010[01]300506032b657004220420(.{64})`);
const RSA_KEY = new RegExp(`${SEQUENCE}020100300d06092a864886f70d01010105000482.{1000}`);

const keyOf = (der: string, algorithm: number): PrivateKey => ({
  privateKey: base64urlnopad.encode(hex.decode(der)),
  algorithm,
});

/** Whether the outer sequence is as long as it says, which a key that was cut short is not. */
function isWhole(der: Uint8Array): boolean {
  const first = der[1] ?? 0;
  const lengthBytes = der.subarray(2, 2 + Math.max(0, first - 0x80));
  const length = first < 0x80 ? first : lengthBytes.reduce((sum, byte) => sum * 256 + byte, 0);
  return der.length === 2 + lengthBytes.length + length;
}

function fromPkcs8(text: string): PrivateKey | undefined {
  const bytes = fromAnyBase64(text.replace(/-----[A-Z ]+-----/g, ""));
  if (!bytes || !isWhole(bytes)) return undefined;
  const der = hex.encode(bytes);
  // WebCrypto refuses the longer form, which also holds the public key.
  const seed = ED25519_KEY.exec(der)?.[1];
  if (seed) return keyOf(ed25519Key(seed), EDDSA);
  if (P256_KEY.test(der)) return keyOf(der, ES256);
  return RSA_KEY.test(der) ? keyOf(der, RS256) : undefined;
}

function fromWebKey(key: JsonWebKey): PrivateKey | undefined {
  const [d, x, y] = [key.d, key.x, key.y].map((part) => {
    const bytes = typeof part === "string" ? fromAnyBase64(part) : null;
    return bytes?.length === 32 ? hex.encode(bytes) : "";
  });
  if (key.crv === "Ed25519" && d) return keyOf(ed25519Key(d), EDDSA);
  return key.crv === "P-256" && d && x && y ? keyOf(p256Key(d, x, y), ES256) : undefined;
}

/** The key as the vault stores it, or `undefined` when it is none that passkeys sign with. */
export const readPrivateKey = (key: string | JsonWebKey): PrivateKey | undefined =>
  typeof key === "string" ? fromPkcs8(key) : fromWebKey(key);

export function toPem(privateKey: string): string {
  const lines = toBase64(fromAnyBase64(privateKey) ?? new Uint8Array()).match(/.{1,64}/g) ?? [];
  return ["-----BEGIN PRIVATE KEY-----", ...lines, "-----END PRIVATE KEY-----", ""].join("\n");
}
