import { createHmac, hkdfSync } from "node:crypto";
import { expect, test } from "vitest";
import { Keyring } from "./keyring.ts";

test("a text of any length or script is placed by the documented hash", () => {
  const dataKey = new Uint8Array(32).fill(7);
  const keys = new Keyring(dataKey);
  const key = Buffer.from(hkdfSync("sha256", dataKey, "", "keystile/1/placement", 32));
  for (const text of [
    "x".repeat(5000),
    "shop.example",
    "",
    "é".repeat(384),
    "é".repeat(385),
    "🔑".repeat(193),
  ])
    expect(keys.bucketHash(text)).toBe(createHmac("sha256", key).update(text).digest().readUInt16BE());
});
