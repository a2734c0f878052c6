import { generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { sign, toDerSignature } from "./keys.ts";

const rest = "11".repeat(29);

test.each([
  ["no change", `7f1111${rest}`, `02207f1111${rest}`],
  ["a zero before a high bit", `801111${rest}`, `022100801111${rest}`],
  ["its leading zeros dropped", `00007f${rest}`, `021e7f${rest}`],
  ["one zero kept before a high bit", `000080${rest}`, `021f0080${rest}`],
])("each half of an ECDSA signature becomes an integer with %s", (_name, half, integer) => {
  const der = Buffer.from(toDerSignature(Buffer.from(half + half, "hex")));
  expect(der.toString("hex")).toBe(`30${integer.length.toString(16)}${integer}${integer}`);
});

test("a damaged key, or one of another kind, is named as unusable", async () => {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-384" });
  for (const key of ["", "AQID", privateKey.export({ type: "pkcs8", format: "der" }).toString("base64url")]) {
    await expect(sign(key, new Uint8Array(1))).rejects.toMatchObject({ code: "UnusablePasskey" });
  }
});
