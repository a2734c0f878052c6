import { IDBObjectStore } from "fake-indexeddb";
import { expect, test, vi } from "vitest";
import { importFromFirstRelease } from "../../harness/first-release.ts";
import { attachment, card, note, passkey } from "../record/testing/items.ts";
import { Device, joined, noise, PASSWORD, settle, withVault } from "./testing/devices.ts";
import { MemoryFolder } from "./testing/memory-folder.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

// The old devices here run the code of release 956725f itself.
const old = await importFromFirstRelease("src/sync/testing/devices.ts");
const SHOP = "https://shop.example";
const SCAN = attachment("scan.txt", "a scan");

const textOf = async (device, { digest }) => new TextDecoder().decode(await device.vault.files.read(digest));
const itemsOf = async (device) => (await device.items.list()).sort((a, b) => a.id.localeCompare(b.id));
const offered = async (device, origin = SHOP) => (await device.logins.findMatches({ origin })).length;

/** A folder that the old release began, with one login, and an updated device beside it. */
async function mixedPair() {
  const folder = new MemoryFolder();
  const stale = await old.withVault(folder);
  const { id } = await stale.add();
  await stale.connect();
  const fresh = await joined(folder);
  await stale.sync();
  return { folder, stale, fresh, id };
}

/** The same storage under this release, as after an update of the extension. */
async function updated(stale) {
  stale.vault.close();
  const device = new Device(stale.folder);
  device.storage = stale.storage;
  device.restart();
  await device.vault.unlock(PASSWORD);
  return device;
}

async function crowd(device) {
  for (const name of ["a", "b", "c"]) {
    await device.add({ origin: `https://${name}.example`, notes: noise(60_000) });
    await device.sync();
  }
}

test("an old device joins a folder that this release began, and logins go both ways", async () => {
  const folder = new MemoryFolder();
  const fresh = await withVault(folder);
  const { id } = await fresh.add({ url: `${SHOP}/in`, tags: ["home"], favourite: true });
  await fresh.connect();
  const stale = await old.joined(folder);
  await stale.logins.update(id, { password: "changed on the old one" });
  await settle(stale, fresh);
  expect(await fresh.all()).toMatchObject([{ password: "changed on the old one", tags: ["home"] }]);
  expect(await stale.all()).toEqual(await fresh.all());
  expect(await stale.syncer.details()).toMatchObject({ setAside: 0 });
});

test.each([
  ["compacts the folder", crowd],
  ["changes the primary password", (stale) => stale.vault.changePassword(PASSWORD, "later"), "later"],
  ["repairs the folder", (stale) => stale.syncer.repair()],
])("items and attachments are whole after an old device %s", async (_name, rewrite, password) => {
  const { folder, stale, fresh, id } = await mixedPair();
  await fresh.items.addMany([note({ attachments: [SCAN] }), card(), passkey()]);
  await fresh.logins.update(id, { attachments: [attachment("key.txt", "a key")] });
  await fresh.items.remove((await fresh.items.add(note({ title: "Gone" }))).id);
  await fresh.sync();

  const before = folder.names(".data");
  await stale.sync();
  await stale.logins.update(id, { username: "edited on the old one" });
  await rewrite(stale);
  await stale.sync();
  expect(folder.names(".data").filter((name) => before.includes(name))).toEqual([]);

  const third = await joined(folder, password);
  expect(await itemsOf(third)).toEqual(await itemsOf(fresh));
  const login = await third.logins.get(id);
  expect(login.username).toBe("edited on the old one");
  expect([await textOf(third, SCAN), await textOf(third, login.attachments[0])]).toEqual(["a scan", "a key"]);
});

test("an old device that merges two edits loses neither's attachment", async () => {
  const { folder, stale, fresh, id } = await mixedPair();
  const other = await joined(folder);
  await fresh.logins.update(id, { attachments: [attachment("a.txt", "a")] });
  await other.logins.update(id, { attachments: [attachment("b.txt", "b")] });
  fresh.once("before", "put", () => other.sync());
  await fresh.sync();
  await stale.sync();
  await stale.logins.update(id, { title: "Edited" });
  await settle(stale, fresh);
  expect((await fresh.logins.get(id)).attachments.map(({ name }) => name).sort()).toEqual(["a.txt", "b.txt"]);
});

test.each([
  { rule: "host" },
  { rule: "never" },
  { archived: true },
  { reprompt: true },
  { otherAddresses: [{ url: "https://forum.shop.example", rule: "never" }] },
])("an old device does not fill a login with %j, even if it edits it meanwhile", async (limit) => {
  const { stale, fresh, id } = await mixedPair();
  await fresh.logins.update(id, { ...limit, alsoOn: ["https://partner.example"] });
  await stale.logins.update(id, { title: "Edited" });
  await settle(fresh, stale);
  expect([await offered(stale), await offered(stale, "https://partner.example")]).toEqual([0, 0]);
  expect(await fresh.logins.get(id)).toMatchObject({ ...limit, origin: SHOP, title: "Edited" });

  await fresh.logins.update(id, Object.fromEntries(Object.keys(limit).map((field) => [field, null])));
  await settle(fresh, stale);
  expect(await offered(stale)).toBe(1);
});

test("once it is updated, the old device has all that it had set aside", async () => {
  const { stale, fresh, id } = await mixedPair();
  const otherAddresses = [{ url: "https://outlet.example" }];
  await fresh.logins.update(id, { rule: "host", attachments: [SCAN], otherAddresses });
  await fresh.items.addMany([note(), card()]);
  await settle(fresh, stale);
  await stale.logins.update(id, { notes: "not sent before the update" });

  const device = await updated(stale);
  expect([await offered(device), await offered(device, "https://www.outlet.example")]).toEqual([1, 1]);
  await settle(device, fresh);
  expect(await device.all()).toEqual(await fresh.all());
  expect(await fresh.all()).toMatchObject([{ notes: "not sent before the update", rule: "host" }]);
  expect(await itemsOf(device)).toEqual(await itemsOf(fresh));
  expect(await textOf(device, SCAN)).toBe("a scan");
  expect(await device.syncer.details()).toMatchObject({ setAside: 0 });
});

test("fields that another program put in a format 1 login stay in sight", async () => {
  const stale = await old.withVault(new MemoryFolder());
  const { id } = await stale.add({ kind: "note", tags: "a, b", attachments: [{ name: "x", data: "?" }] });
  expect(await (await updated(stale)).logins.get(id)).toMatchObject({
    kind: "note",
    customFields: [
      { name: "tags", value: "a, b" },
      { name: "attachments", value: '[{"name":"x","data":"?"}]' },
    ],
  });
});

test("a migration that cannot be written leaves the vault readable, and is done at the next unlock", async () => {
  const { stale, fresh, id } = await mixedPair();
  await fresh.logins.update(id, { rule: "host" });
  await settle(fresh, stale);
  const failing = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(() => {
    throw new DOMException("", "QuotaExceededError");
  });
  const device = await updated(stale).finally(() => failing.mockRestore());
  expect(await device.all()).toEqual(await fresh.all());
  expect(await offered(device)).toBe(0);
  await device.vault.unlock(PASSWORD);
  expect(await offered(device)).toBe(1);
});

test("the old release refuses an updated vault, and leaves it as it is", async () => {
  const { stale } = await mixedPair();
  const device = await updated(stale);
  await device.items.add(note());
  await expect(stale.vault.unlock(PASSWORD)).rejects.toMatchObject({ code: "NewerVault" });
  expect(await itemsOf(device)).toHaveLength(1);
});
