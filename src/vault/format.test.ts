import { Dexie } from "dexie";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LoginStore } from "./login-store.ts";
import { memoryStorage } from "./testing/vaults.ts";
import { listTrash } from "./records/trash.ts";
import { Vault } from "./vault.ts";

// Written by the built extension in Chromium. These files never change: a new format gets a new folder.
const FIXTURE = "src/vault/fixtures/format-1";
const readJson = (name) =>
  JSON.parse(readFileSync(`${FIXTURE}/${name}.json`, "utf8"), (_key, value) =>
    value?.base64 ? new Uint8Array(Buffer.from(value.base64, "base64")) : value,
  );
const { primaryPassword, recoveryKey, logins, trashedIds, settings } = readJson("contents");
const byId = (records) => records.toSorted((a, b) => a.id.localeCompare(b.id));

async function storageWithFixture() {
  const storage = memoryStorage();
  const db = new Dexie("keystile", storage);
  db.version(1).stores({ header: "name", slots: "name, revision", quarantine: "++" });
  for (const [table, rows] of Object.entries(readJson("vault"))) await db.table(table).bulkAdd(rows);
  db.close();
  return storage;
}

test("a format 1 vault opens whole with its primary password", async () => {
  const store = new LoginStore(await storageWithFixture());
  await store.unlock(primaryPassword);
  expect(byId(await store.list())).toEqual(byId(logins));
  for (const login of logins) expect(await store.get(login.id)).toEqual(login);
  for (const origin of ["https://www.shop.example", "https://partner.example"]) {
    expect(await store.findMatches({ origin })).toMatchObject([{ login: { id: "every-field" } }]);
  }
  expect(await store.countDamage()).toBe(0);
});

test("it opens with its recovery key, trash and settings included", async () => {
  const vault = new Vault(await storageWithFixture());
  await vault.resetPassword(recoveryKey, "another password");
  expect((await listTrash(vault)).map(({ id }) => id)).toEqual(trashedIds);
  expect(await vault.read((reader) => reader.document("settings"))).toEqual(settings);
});

test("the manual's own program decrypts it", () => {
  const [, program] = /```js\n(\/\/ node decrypt[^]*?)```/.exec(readFileSync("docs/spec/vault.md", "utf8"));
  const parameters = ["--input-type=module", "--eval", program, "decrypt.mjs", `${FIXTURE}/vault.json`];
  const printed = JSON.parse(execFileSync(process.execPath, parameters, { input: primaryPassword }));
  expect(byId(printed)).toEqual(byId(logins).map(({ displayOrigin, ...login }) => login));
});
