import { createDecipheriv, hkdfSync } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { argon2id } from "hash-wasm";
import { expect, test } from "vitest";
import { canonicalJson } from "../json.ts";
import { withFirefoxNames } from "../login/login.ts";
import { joined } from "./testing/devices.ts";
import { MemoryFolder } from "./testing/memory-folder.ts";

// The fixture is frozen: if a change breaks these tests, it breaks users' folders too.
const read = (path) => readFileSync(new URL(`fixtures/format-1/${path}`, import.meta.url));
const names = readdirSync(new URL("fixtures/format-1/folder", import.meta.url));
const { primaryPassword, logins } = JSON.parse(read("expected.json"));

test("a new install joins a folder of format 1", async () => {
  const folder = new MemoryFolder();
  for (const name of names) await folder.put(name, new Uint8Array(read(`folder/${name}`)));
  expect(await (await joined(folder, primaryPassword)).all()).toEqual(logins);
});

test("the folder opens by the steps in the manual, without sync's code", async () => {
  const bytes = (base64) => Buffer.from(base64, "base64");
  function unseal(secret, purpose, identity, sealed) {
    const key = Buffer.from(hkdfSync("sha256", secret, "", `keystile/sync/1/${purpose}`, 32));
    const cipher = createDecipheriv("aes-256-gcm", key, sealed.subarray(0, 12));
    cipher.setAAD(Buffer.from(identity)).setAuthTag(sealed.subarray(-16));
    return Buffer.concat([cipher.update(sealed.subarray(12, -16)), cipher.final()]);
  }

  const { contents, checksum, ...header } = JSON.parse(read("folder/keystile-2.key"));
  const { salt, memoryKiB, passes, lanes } = header.kdf;
  const costs = { memorySize: memoryKiB, iterations: passes, parallelism: lanes };
  const secret = await argon2id({
    password: primaryPassword,
    salt: bytes(salt),
    ...costs,
    hashLength: 32,
    outputType: "binary",
  });
  const folderKey = unseal(secret, "password", "keystile/sync/1/password", bytes(header.forPassword));
  const opened = JSON.parse(unseal(folderKey, "contents", canonicalJson(header), bytes(contents)));
  expect(opened).toMatchObject({ earlier: [{ generation: 1 }], devices: { length: 2 } });

  const records = names
    .filter((name) => name.endsWith(".data"))
    .flatMap((name) => {
      const padded = unseal(folderKey, "data", `keystile/sync/1/${name}`, read(`folder/${name}`));
      const lines = gunzipSync(padded.subarray(4, 4 + padded.readUInt32BE(0)))
        .toString()
        .trimEnd()
        .split("\n");
      return lines.slice(1).map((line) => JSON.parse(line));
    });
  const payloads = records.map(({ payload }) => payload);
  expect(payloads).toEqual(
    expect.arrayContaining([...logins.map(withFirefoxNames), { id: "gone", deleted: true }]),
  );
});
