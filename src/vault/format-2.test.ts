import { Dexie } from "dexie";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { uncovered } from "../record/testing/coverage.ts";
import { Items } from "./records/items.ts";
import { Logins } from "./records/logins.ts";
import { Records } from "./records/records.ts";
import { memoryStorage } from "./testing/vaults.ts";
import { listTrash } from "./records/trash.ts";
import { Vault } from "./vault.ts";

// These files stand for those in users' hands, and never change: a new format gets a new folder.
const FIXTURE = "src/vault/fixtures/format-2";
const readJson = (name) =>
  JSON.parse(readFileSync(`${FIXTURE}/${name}.json`, "utf8"), (_key, value) =>
    value?.base64 ? new Uint8Array(Buffer.from(value.base64, "base64")) : value,
  );
const { primaryPassword, recoveryKey, records, files, trashedIds } = readJson("contents");
const byId = (list) => list.toSorted((a, b) => a.id.localeCompare(b.id));

test("the sample has every kind, field and rule", () => expect(uncovered(records)).toEqual([]));

test("a format 2 vault opens whole", async () => {
  const storage = memoryStorage();
  const db = new Dexie("keystile", storage);
  db.version(2).stores({ header: "name", slots: "name, revision", quarantine: "++", files: "name" });
  for (const [table, rows] of Object.entries(readJson("vault"))) await db.table(table).bulkAdd(rows);
  db.close();

  const vault = new Vault(storage);
  await vault.unlock(primaryPassword);
  await vault.resetPassword(recoveryKey, "another password");
  const items = new Items(vault);
  expect(byId(await new Records(vault).list())).toEqual(byId(records));
  expect((await listTrash(vault)).map(({ id }) => id)).toEqual(trashedIds);
  expect(
    await new Logins(vault).findMatches({
      origin: "https://a.outlet.example",
      action: "https://login.shop.example",
    }),
  ).toHaveLength(1);
  expect([...(await items.wallet()), ...(await items.passkeysFor("shop.example"))]).toHaveLength(3);
  for (const { name, digest } of (await items.get("full-note")).attachments) {
    expect(new TextDecoder().decode(await vault.files.read(digest))).toBe(files[name]);
  }
  expect(await vault.damage({ readAll: true })).toBe(0);
});

test("the manual's own program decrypts it, attachments included", () => {
  const [, program] = /```js\n(\/\/ node decrypt[^]*?)```/.exec(readFileSync("docs/spec/vault.md", "utf8"));
  const parameters = ["--input-type=module", "--eval", program, "decrypt.mjs", `${FIXTURE}/vault.json`];
  const printed = byId(JSON.parse(execFileSync(process.execPath, parameters, { input: primaryPassword })));
  expect(printed).toMatchObject(byId(records).map(({ displayOrigin, ...record }) => record));
  const { attachments } = printed.find(({ id }) => id === "full-note");
  expect(
    Object.fromEntries(attachments.map(({ name, data }) => [name, Buffer.from(data, "base64").toString()])),
  ).toEqual(files);
});
