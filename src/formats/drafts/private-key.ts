import { OneAsymmetricKey } from "@peculiar/asn1-asym-key";
import { ECParameters, ECPrivateKey, id_ecPublicKey, id_secp256r1 } from "@peculiar/asn1-ecc";
import { id_rsaEncryption, RSAPrivateKey } from "@peculiar/asn1-rsa";
import { AsnConvert, OctetString } from "@peculiar/asn1-schema";
import { AlgorithmIdentifier } from "@peculiar/asn1-x509";
import { toText } from "../../passkey/bytes.ts";
import { EDDSA, ES256, RS256 } from "../../passkey/keys.ts";
import { fromAnyBase64 } from "../bytes.ts";
import { fromPem } from "../pem.ts";

export interface PrivateKey {
  /** PKCS#8, in base64url. */
  privateKey: string;
  /** COSE's number for it. */
  algorithm: number;
}

const ID_ED25519 = "1.3.101.112";
/** Of a P-256 number, and of an Ed25519 seed. */
const KEY_BYTES = 32;
const UNCOMPRESSED_POINT = 0x04;

/** Written anew, without the optional parts of PKCS#8, some of which WebCrypto refuses. */
function pkcs8(identifier: Partial<AlgorithmIdentifier>, key: object): string {
  const info = new OneAsymmetricKey();
  info.privateKeyAlgorithm = new AlgorithmIdentifier(identifier);
  info.privateKey = AsnConvert.serialize(key);
  return toText(AsnConvert.serialize(info));
}

/** A P-256 number at its full width. Some writers, such as Botan 2, drop leading zeros, and others add one. */
function fullWidth(number: Uint8Array | null): Uint8Array<ArrayBuffer> | undefined {
  const start = number?.findIndex((byte) => byte !== 0) ?? -1;
  if (!number || start < 0 || number.length - start > KEY_BYTES) return undefined;
  return Uint8Array.of(...new Uint8Array(KEY_BYTES), ...number.subarray(start)).slice(-KEY_BYTES);
}

function p256Key(scalar: Uint8Array | null, publicKey: ArrayBuffer | undefined): PrivateKey | undefined {
  const padded = fullWidth(scalar);
  if (!padded) return undefined;
  const parameters = AsnConvert.serialize(new ECParameters({ namedCurve: id_secp256r1 }));
  const key = new ECPrivateKey({ privateKey: new OctetString(padded), publicKey });
  return { privateKey: pkcs8({ algorithm: id_ecPublicKey, parameters }, key), algorithm: ES256 };
}

function ed25519Key(seed: Uint8Array | null): PrivateKey | undefined {
  if (seed?.length !== KEY_BYTES) return undefined;
  return { privateKey: pkcs8({ algorithm: ID_ED25519 }, new OctetString(seed)), algorithm: EDDSA };
}

/** Throws if the bytes are not PKCS#8. */
function fromPkcs8(der: Uint8Array): PrivateKey | undefined {
  const { privateKeyAlgorithm, privateKey } = AsnConvert.parse(der, OneAsymmetricKey);
  const { algorithm, parameters } = privateKeyAlgorithm;
  if (algorithm === ID_ED25519) {
    return ed25519Key(new Uint8Array(AsnConvert.parse(privateKey, OctetString).buffer));
  }
  if (algorithm === id_rsaEncryption) {
    const key = AsnConvert.parse(privateKey, RSAPrivateKey);
    return { privateKey: pkcs8({ algorithm, parameters: null }, key), algorithm: RS256 };
  }
  const curve = algorithm === id_ecPublicKey && parameters && AsnConvert.parse(parameters, ECParameters);
  if (!curve || curve.namedCurve !== id_secp256r1) return undefined;
  const key = AsnConvert.parse(privateKey, ECPrivateKey);
  return p256Key(new Uint8Array(key.privateKey.buffer), key.publicKey);
}

function fromWebKey({ crv, d = "", x = "", y = "" }: JsonWebKey): PrivateKey | undefined {
  if (crv === "Ed25519") return ed25519Key(fromAnyBase64(d));
  const [fullX, fullY] = [x, y].map((coordinate) => fullWidth(fromAnyBase64(coordinate)));
  if (crv !== "P-256" || !fullX || !fullY) return undefined;
  return p256Key(fromAnyBase64(d), Uint8Array.of(UNCOMPRESSED_POINT, ...fullX, ...fullY).buffer);
}

/** The key as the vault stores it, or `undefined` when it is none that passkeys sign with. */
export function readPrivateKey(key: string | JsonWebKey): PrivateKey | undefined {
  try {
    return typeof key === "string" ? fromPkcs8(fromPem(key) ?? new Uint8Array()) : fromWebKey(key);
  } catch {
    return undefined;
  }
}
