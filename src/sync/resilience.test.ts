import { expect, test, vi } from "vitest";
import { Keyring } from "../vault/crypto/keyring.ts";
import { siteBucket } from "../vault/storage/layout.ts";
import { allRows, withRows } from "../vault/testing/rows.ts";
import { SyncError } from "./errors.ts";
import { newUploadName } from "./folder/names.ts";
import { nextRoundDelay } from "./schedule.ts";
import { Device, joined, noise, pair, PASSWORD, settle, withVault } from "./testing/devices.ts";
import { MemoryFolder } from "./testing/memory-folder.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

/** Crashes the device before or after one request of the task, or halfway through a PUT. False when the task ends sooner. */
async function crashAt(point, device, task) {
  const usual = device.intercept;
  let requests = 0;
  const crashed = await new Promise((resolve, reject) => {
    device.intercept = async (method, send, name, content) => {
      if (requests++ < point >> 1) return send();
      if (point % 2) await send();
      else if (method === "put" && device.cannotRename)
        await send(name, content.slice(0, content.length / 2));
      resolve(true);
      return new Promise(() => undefined);
    };
    task().then(() => resolve(false), reject);
  });
  device.intercept = usual;
  device.restart();
  return crashed;
}

const eachWay = (cases) =>
  ["by renaming", "in place"].flatMap((way) => cases.map(([name, ...rest]) => [name, way, ...rest]));

test.for(
  eachWay([
    ["an edit", async () => undefined],
    ["a compaction", (a, id) => a.logins.update(id, { attachment: noise(40_000) })],
    ["a password change", (a) => a.vault.changePassword(PASSWORD, "the new one")],
  ]),
)(
  "a crash at each step of %s, published %s, loses nothing and counts each use once",
  async ([name, way, prepare]) => {
    let point = 0;
    for (let crashed = true; crashed; point++) {
      const { folder, a, b, id } = await pair({ attachment: name === "a compaction" ? noise(40_000) : "" });
      a.cannotRename = b.cannotRename = way === "in place";
      await a.logins.touch(id);
      await a.sync();
      await a.logins.touch(id);
      await a.logins.update(id, { password: "second secret" });
      await prepare(a, id);
      await b.logins.touch(id);
      crashed = await crashAt(point, a, () => a.sync());
      if (!crashed && name !== "an edit") expect(folder.names(".data")).toHaveLength(1);

      await settle(b, a);
      const newcomer = await joined(folder, name === "a password change" ? "the new one" : PASSWORD);
      for (const device of [a, b, newcomer]) {
        expect(await device.logins.get(id)).toMatchObject({ password: "second secret", timesUsed: 3 });
      }
    }
    expect(point).toBeGreaterThan(12);
  },
);

test.for(eachWay([["with a vault"], ["as a new install"]]))(
  "a crash at each step of starting a folder %s, %s, can be retried",
  async ([kind, way]) => {
    for (let point = 0, crashed = true; crashed; point++) {
      const folder = new MemoryFolder();
      const a = kind === "with a vault" ? await withVault(folder) : new Device(folder);
      a.cannotRename = way === "in place";
      crashed = await crashAt(point, a, () => a.connect());
      await a.connect();
      await a.add();
      await a.sync();
      expect(await (await joined(folder)).all()).toHaveLength(1);
    }
  },
);

test("a use counts once however often the reply is lost", async () => {
  const { a, b, id } = await pair();
  await a.logins.touch(id);
  for (let attempt = 0; attempt < 3; attempt++) {
    await a.logins.touch(id);
    a.once("after", "move", () => Promise.reject(new SyncError("SyncOffline")));
    await expect(a.sync()).rejects.toMatchObject({ code: "SyncOffline" });
    await b.sync();
  }
  await settle(a, b);
  for (const device of [a, b]) expect((await device.logins.get(id)).timesUsed).toBe(4);
});

test("a download that breaks off because its file was just replaced does not fail the round", async () => {
  const { a, b, id } = await pair();
  await a.logins.update(id, { password: "second secret" });
  await a.sync();
  b.once("before", "get", async () => {
    await a.logins.update(id, { password: "third secret" });
    await a.sync();
    throw new SyncError("SyncOffline");
  });
  await b.sync();
  expect((await b.logins.get(id)).password).toBe("third secret");
});

test("an upload that the server tears is never shown to others, and is sent again", async () => {
  const { folder, a, b, id } = await pair();
  const names = folder.names();
  await a.logins.update(id, { password: "second secret" });
  const usual = a.intercept;
  a.intercept = (method, send, name, content) =>
    method === "put" ? send(name, content.slice(0, 9)) : send();
  await expect(a.sync()).rejects.toMatchObject({ code: "SyncUploadDamaged" });
  expect(folder.names()).toEqual(names);
  a.intercept = usual;
  await settle(a, b);
  expect((await b.logins.get(id)).password).toBe("second secret");
});

test.for([
  ["damaged", (rows) => rows.modify((row) => void (row.sealed[20] ^= 1))],
  ["lost", (rows) => rows.delete()],
])("a login in a %s part of the vault is not deleted, and comes back", async ([, damage]) => {
  const { a, b, id } = await pair();
  await a.logins.touch(id);
  await a.sync();
  const name = siteBucket(new Keyring(a.vault.dataKey), "shop.example");
  await withRows(a.storage, (db) => damage(db.table("slots").where({ name })));
  a.restart();
  await a.add({ origin: "https://mail.example" });
  await settle(a, b);
  for (const device of [a, b])
    expect(await device.logins.get(id)).toMatchObject({ password: "first secret", timesUsed: 1 });
});

async function replaceStorage(device, rows) {
  await withRows(device.storage, async (db) => {
    for (const [index, table] of db.tables.entries()) {
      await table.clear();
      await table.bulkPut(rows[index]);
    }
  });
  device.restart();
}

test("a copied profile becomes a device of its own", async () => {
  const { a, b: copy, id } = await pair();
  await replaceStorage(copy, await allRows(a.storage));
  copy.vault.resume(a.vault.dataKey);
  await settle(a, a);
  await copy.logins.update(id, { password: "from the copy" });
  await a.logins.update(id, { notes: "from the original" });
  for (const device of [a, copy]) await device.logins.touch(id);
  await settle(copy, a);
  for (const device of [a, copy]) {
    expect(await device.all()).toMatchObject([
      { password: "from the copy", notes: "from the original", timesUsed: 2 },
    ]);
  }
});

test("a profile put back from a backup catches up, and its new edits and uses are not taken for old ones", async () => {
  const { a, b, id } = await pair();
  const backup = await allRows(a.storage);
  for (const title of ["one", "two", "three"]) {
    await a.logins.update(id, { title });
    await a.logins.touch(id);
    await settle(a, b);
  }
  await replaceStorage(a, backup);
  await a.logins.update(id, { password: "after the restore" });
  await a.logins.touch(id);
  await settle(a, b);
  for (const device of [a, b]) {
    expect(await device.logins.get(id)).toMatchObject({
      title: "three",
      password: "after the restore",
      timesUsed: 4,
    });
  }
});

test("the folder stays bounded, and a device that missed every compaction catches up", async () => {
  const { folder, a, b, id } = await pair();
  const { id: doomed } = await a.add({ username: "doomed" });
  await settle(a, b);
  await b.logins.update(id, { password: "written offline" });
  await a.logins.remove(doomed);
  for (let edit = 0; edit < 60; edit++) {
    // A field with no history, so that the record itself does not grow.
    await a.logins.update(id, { unknown: noise(edit % 3 ? 20_000 : 100) });
    await a.sync();
    expect(folder.bytes).toBeLessThan(120_000);
  }
  await settle(b, a);
  for (const device of [a, b])
    expect(await device.all()).toMatchObject([{ id, password: "written offline" }]);
});

test("devices that come and go leave no more than 32 data files", async () => {
  const { folder } = await pair();
  for (let count = 0; count < 40; count++) {
    await joined(folder);
    expect(folder.names(".data").length).toBeLessThanOrEqual(32);
  }
});

test("an abandoned upload is removed after an hour, and many of them at once", async () => {
  const { folder, a } = await pair();
  for (let count = 0; count < 12; count++) await folder.put(newUploadName("data"), new Uint8Array(1));
  await a.sync();
  expect(folder.names(".new-data")).toHaveLength(8);
  a.time += 3_700_000;
  await a.sync();
  expect(folder.names(".new-data")).toEqual([]);
});

test("a round asked for during another starts after it, and those that wait share one", async () => {
  const { folder, a } = await pair();
  let later;
  a.once("after", "list", () => void (later = Promise.all([a.sync(), a.sync()])));
  folder.requests = [];
  await a.sync();
  await later;
  expect(folder.requests).toEqual(["list", "list"]);
});

test("sync can tell its own writes from the user's", async () => {
  const { a, id } = await pair();
  const writes = [];
  a.vault.subscribe(() => writes.push(a.syncer.isCommitting));
  await a.logins.touch(id);
  a.once("before", "put", () => a.logins.touch(id));
  await a.sync();
  expect(writes).toEqual([false, true, false, true]);
});

test("rounds back off from a minute to an hour, and are five minutes apart when all is well", () => {
  expect([0, 1, 2, 3, 7, 5000].map((failures) => nextRoundDelay(failures) / 60_000)).toEqual([
    5, 1, 2, 4, 60, 60,
  ]);
});
