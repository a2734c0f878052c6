import { generateKeyPairSync, createHash, sign } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Passkeys } from "./passkeys.ts";

const ORIGIN = "http://localhost:8642";
const sha256 = (data) => createHash("sha256").update(data).digest();
const newPair = () => generateKeyPairSync("ec", { namedCurve: "P-256" });

function answer({ publicKey, privateKey }, client) {
  const clientData = Buffer.from(JSON.stringify({ type: "webauthn.get", origin: ORIGIN, ...client }));
  const data = Buffer.concat([sha256("localhost"), Buffer.of(5, 0, 0, 0, 0)]);
  const response = {
    clientDataJSON: clientData.toString("base64url"),
    authenticatorData: data.toString("base64url"),
    publicKey: publicKey.export({ type: "spki", format: "der" }).toString("base64url"),
    signature: sign("sha256", Buffer.concat([data, sha256(clientData)]), privateKey).toString("base64url"),
  };
  return JSON.stringify({ id: "AQID", response });
}

test("the practice site takes a registered key's answer to its own challenge, once, and after a restart", () => {
  const folder = mkdtempSync(join(tmpdir(), "keystile-practice-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, pair] = [join(folder, "passkeys.json"), newPair()];
  const before = new Passkeys(file);
  const made = answer(pair, { type: "webauthn.create", challenge: before.newChallenge() });
  expect(before.register("reader", made, ORIGIN)).toBe(true);
  expect(before.register("other", made, ORIGIN)).toBe(false);

  const site = new Passkeys(file);
  const good = answer(pair, { challenge: site.newChallenge() });
  expect(site.signerOf(good, ORIGIN)).toBe("reader");
  const bad = [
    good,
    "not JSON",
    answer(newPair(), { challenge: site.newChallenge() }),
    answer(pair, { challenge: site.newChallenge(), origin: "http://localhost:1" }),
  ];
  expect(bad.filter((json) => site.signerOf(json, ORIGIN) !== undefined)).toEqual([]);
});
