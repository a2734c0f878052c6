import { generateKeyPairSync, verify } from "node:crypto";
import { encode } from "@msgpack/msgpack";

function keyPair(type, options) {
  const { publicKey, privateKey } = generateKeyPairSync(type, options);
  return {
    publicKey,
    pkcs8: privateKey.export({ type: "pkcs8", format: "der" }).toString("base64url"),
    pem: privateKey.export({ type: "pkcs8", format: "pem" }),
    jwk: privateKey.export({ format: "jwk" }),
  };
}

export const P256 = keyPair("ec", { namedCurve: "P-256" });
export const ED25519 = keyPair("ed25519");
export const newRsaPair = () => keyPair("rsa", { modulusLength: 2048 });

const WEB_ALGORITHMS = {
  [-7]: { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" },
  [-8]: { name: "Ed25519" },
  [-257]: { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" },
};

/** Whether the site that holds the pair's public key would accept what the passkey signs through WebCrypto. */
export async function signsFor({ privateKey, algorithm }, { publicKey }) {
  const [named, message] = [WEB_ALGORITHMS[algorithm], Buffer.from("a challenge")];
  const key = await crypto.subtle.importKey("pkcs8", Buffer.from(privateKey, "base64url"), named, false, [
    "sign",
  ]);
  const signature = Buffer.from(await crypto.subtle.sign(named, key, message));
  return verify(
    algorithm === -8 ? null : "sha256",
    message,
    { key: publicKey, dsaEncoding: "ieee-p1363" },
    signature,
  );
}

/** A passkey's `content` as Proton Pass packs it. */
export function protonContent({ jwk }, rest = {}) {
  const parts = [
    [-2, jwk.x],
    [-3, jwk.y],
    [-4, jwk.d],
  ].filter(([, part]) => part);
  const par = parts.map(([label, part]) => [
    { t: "int", c: label },
    { t: "bytes", c: [...Buffer.from(part, "base64url")] },
  ]);
  const inner = encode({
    key: { par },
    cid: [1, 2, 3, 250],
    rid: "shop.example",
    uhd: [9, 8, 7],
    cnt: null,
    ...rest,
  });
  return Buffer.from(encode({ c: [...inner], v: 1 })).toString("base64");
}
