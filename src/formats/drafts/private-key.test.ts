import { createECDH, createPublicKey, generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { ED25519, newRsaPair, P256, signsFor } from "../testing/passkeys.ts";
import { readPrivateKey } from "./private-key.ts";

const toText = (hex) => Buffer.from(hex, "hex").toString("base64url");
const toHex = (text) => Buffer.from(text, "base64url").toString("hex");

/** One DER element, in hexadecimal. */
function element(tag, ...parts) {
  const length = parts.join("").length / 2;
  return tag + (length < 128 ? "" : "81") + length.toString(16).padStart(2, "0") + parts.join("");
}

/** A P-256 key pair whose scalar is written exactly as given. */
function pairWith(scalar) {
  const curve = createECDH("prime256v1");
  curve.setPrivateKey(scalar, "hex");
  const point = curve.getPublicKey("hex");
  const jwk = { kty: "EC", crv: "P-256", x: toText(point.slice(2, 66)), y: toText(point.slice(66)) };
  const key = element("30", "020101", element("04", scalar), element("a1", element("03", "00", point)));
  const identifier = element("30", "06072a8648ce3d0201", "06082a8648ce3d030107");
  return {
    publicKey: createPublicKey({ key: jwk, format: "jwk" }),
    pkcs8: toText(element("30", "020100", identifier, element("04", key))),
    jwk: { ...jwk, d: toText(scalar) },
  };
}

test.each([
  ["one byte short", "9d".repeat(31)],
  ["two bytes short", "9d".repeat(30)],
  ["with a sign byte", `00${"9d".repeat(32)}`],
])("a P-256 scalar %s is stored at full width, and signs", async (_, scalar) => {
  const pair = pairWith(scalar);
  const { pkcs8 } = pairWith(scalar.padStart(64, "0").slice(-64));
  for (const key of [pair.pkcs8, pair.jwk]) {
    expect(readPrivateKey(key)).toEqual({ privateKey: pkcs8, algorithm: -7 });
    expect(await signsFor(readPrivateKey(key), pair)).toBe(true);
  }
});

test("an ordinary key is stored as it came", () => {
  for (const { pkcs8, pem } of [P256, ED25519, newRsaPair()]) {
    expect([pkcs8, pem].map((key) => readPrivateKey(key).privateKey)).toEqual([pkcs8, pkcs8]);
  }
});

test("an Ed25519 key loses the public half that WebCrypto refuses", () => {
  const seed = element("04", element("04", toHex(ED25519.jwk.d)));
  const long = element("30", "020101", "300506032b6570", seed, element("81", "00", toHex(ED25519.jwk.x)));
  expect(readPrivateKey(toText(long))).toEqual({ privateKey: ED25519.pkcs8, algorithm: -8 });
});

test("no part of a key passes for a key", () => {
  for (const { pkcs8 } of [P256, ED25519]) {
    const bytes = Buffer.from(pkcs8, "base64url");
    const parts = Array.from(bytes, (_, length) => bytes.subarray(0, length).toString("base64url"));
    expect(parts.filter(readPrivateKey)).toEqual([]);
  }
});

test("other curves, and scalars that are zero or too long, are refused", () => {
  const others = [["ec", { namedCurve: "P-384" }], ["ec", { namedCurve: "secp256k1" }], ["x25519"]].map(
    (kind) => generateKeyPairSync(...kind).privateKey.export({ type: "pkcs8", format: "pem" }),
  );
  const scalars = ["00".repeat(32), "9d".repeat(33)].map((scalar) => ({ ...P256.jwk, d: toText(scalar) }));
  expect([...others, ...scalars, "MIAwgA".repeat(50_000)].filter(readPrivateKey)).toEqual([]);
});
