import { Dexie } from "dexie";
import { IDBObjectStore } from "fake-indexeddb";
import { afterEach, expect, test, vi } from "vitest";
import { formLogin } from "../../login/testing/records.ts";
import { Keyring } from "../crypto/keyring.ts";
import { locatorSlot, siteBucket } from "./layout.ts";
import { Logins } from "../records/logins.ts";
import { allRows, withRows } from "../testing/rows.ts";
import { unlockedVault } from "../testing/vaults.ts";
import { Vault } from "../vault.ts";

afterEach(() => vi.restoreAllMocks());

/** A vault with a login on shop.example and one in another bucket. */
async function twoSites(primary) {
  const made = await unlockedVault(primary);
  const keys = new Keyring(made.vault.dataKey);
  const bucket = siteBucket(keys, "shop.example");
  const otherSite = ["a.example", "b.example", "c.example"].find((site) => siteBucket(keys, site) !== bucket);
  await made.logins.addMany([
    formLogin({ id: "shop" }),
    formLogin({ id: "other", origin: `https://${otherSite}` }),
  ]);
  return { ...made, bucket, otherBucket: siteBucket(keys, otherSite), locator: locatorSlot(keys, "shop") };
}

const alter = (storage, name, change) =>
  withRows(storage, (db) => change(db.table("slots").where({ name }), db));
const flipBit = (rows) => rows.modify((row) => void (row.sealed[20] ^= 1));
const ids = async (logins) => (await logins.search()).items.map(({ id }) => id);

test.each([
  ["a flipped bit", flipBit],
  ["a short row", (rows) => rows.modify({ sealed: new Uint8Array(5) })],
  ["a row of the wrong type", (rows) => rows.modify({ sealed: "text" })],
])("%s costs its own bucket, is reported, and is kept when the slot is reused", async (_kind, damage) => {
  const { vault, logins, storage, bucket } = await twoSites();
  expect(await vault.damage({ readAll: true })).toBe(0);
  await alter(storage, bucket, damage);
  const damagedRow = await alter(storage, bucket, (rows) => rows.first());

  expect(await ids(logins)).toEqual(["other"]);
  expect(await vault.damage()).toBe(1);
  await expect(logins.get("shop")).rejects.toMatchObject({ code: "Damaged" });

  await logins.add(formLogin({ id: "again" }));
  expect(await withRows(storage, (db) => db.table("quarantine").toArray())).toEqual([{ row: damagedRow }]);
  expect(await vault.damage({ readAll: true })).toBe(1);
  expect((await ids(logins)).sort()).toEqual(["again", "other"]);
});

test("a slot's bytes do not open in another slot", async () => {
  const { vault, logins, storage, bucket, otherBucket } = await twoSites();
  const { sealed } = await alter(storage, otherBucket, (rows) => rows.first());
  await alter(storage, bucket, (rows) => rows.modify({ sealed }));
  expect(await ids(logins)).toEqual(["other"]);
  expect(await vault.damage()).toBe(1);
});

test.each([
  ["damaged", flipBit],
  ["lost", (rows) => rows.delete()],
])("a %s locator costs no login", async (_kind, damage) => {
  const { vault, logins, storage, locator } = await twoSites();
  await alter(storage, locator, damage);
  expect((await logins.update("shop", { origin: "https://moved.example" })).password).toBe("first secret");
  expect(await logins.list()).toHaveLength(2);
  expect(await vault.damage()).toBe(1);
});

test("a vault whose header is gone is damaged, not absent", async () => {
  const { storage } = await twoSites();
  await withRows(storage, (db) => db.table("header").clear());
  const vault = new Vault(storage);
  expect(await vault.state()).toBe("locked");
  await expect(vault.unlock("anything")).rejects.toMatchObject({ code: "DamagedKey" });
  await expect(vault.create("anything")).rejects.toMatchObject({ code: "VaultExists" });
});

test("a damaged password key is not taken for a wrong password, and the recovery key mends it", async () => {
  const { storage, recoveryKey } = await twoSites();
  await withRows(storage, (db) => db.table("header").update("password", { json: "{}" }));
  const vault = new Vault(storage);
  await expect(vault.unlock("anything")).rejects.toMatchObject({ code: "DamagedKey" });
  await vault.resetPassword(recoveryKey, "a new one");
  expect(await new Logins(vault).list()).toHaveLength(2);
  expect(await withRows(storage, (db) => db.table("quarantine").toArray())).toMatchObject([
    { row: { json: "{}" } },
  ]);
});

test.each([
  ["format", (storage) => withRows(storage, (db) => db.table("header").update("head", { format: 3 }))],
  [
    "database",
    async (storage) => {
      const db = new Dexie("keystile", storage);
      db.version(3).stores({ header: "name", slots: null, future: "id" });
      (await db.open()).close();
    },
  ],
])("a newer %s is refused untouched", async (_kind, upgrade) => {
  const { vault, storage, recoveryKey } = await twoSites();
  vault.close();
  await upgrade(storage);
  const before = [await allRows(storage), await storage.indexedDB.databases()];
  for (const attempt of [
    () => vault.state(),
    () => vault.unlock("p"),
    () => vault.create("p"),
    () => vault.resetPassword(recoveryKey, "p"),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: "NewerVault" });
  }
  expect([await allRows(storage), await storage.indexedDB.databases()]).toEqual(before);
});

test("a write that fails part-way is reported and leaves nothing behind", async () => {
  const { logins, storage } = await twoSites();
  const before = await allRows(storage);
  const { put } = IDBObjectStore.prototype;
  const failing = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (...parameters) {
    if (this.name === "header") throw new DOMException("", "QuotaExceededError");
    return put.apply(this, parameters);
  });
  await expect(logins.add(formLogin({ username: "new" }))).rejects.toMatchObject({ code: "StorageFull" });
  failing.mockRestore();
  expect(await allRows(storage)).toEqual(before);
  await logins.add(formLogin({ username: "new" }));
});

test("storage that cannot be opened is an error, never an absent vault", async () => {
  const { storage } = await twoSites();
  const failing = vi.spyOn(storage.indexedDB, "open").mockImplementation(() => {
    throw new DOMException("", "SecurityError");
  });
  const vault = new Vault(storage);
  await expect(vault.state()).rejects.toMatchObject({ code: "StorageFailed" });
  failing.mockRestore();
  expect(await vault.state()).toBe("locked");
});
