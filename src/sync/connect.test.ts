import { expect, test, vi } from "vitest";
import { SYNC_DOCUMENT } from "../vault/sync-document.ts";
import { openDataFile } from "./folder/data-file.ts";
import { listFolder } from "./folder/files.ts";
import { writeKeyFile } from "./folder/key-file.ts";
import { readState } from "./state.ts";
import { Device, joined, pair, PASSWORD, SERVER, settle, withVault } from "./testing/devices.ts";
import { MemoryFolder } from "./testing/memory-folder.ts";
import { randomPasswordKey } from "../vault/testing/vaults.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

const usernamesOn = async (device) => (await device.all()).map(({ username }) => username).sort();

test("sync is off until it is set up, and asks nothing of the server", async () => {
  const a = await withVault(new MemoryFolder());
  await a.add();
  await expect(a.sync()).rejects.toMatchObject({ code: "SyncOff" });
  expect([await a.syncer.details(), a.folder.requests]).toEqual([null, []]);
});

test("a new install joins unlocked, with the logins, the primary password and a recovery key of its own", async () => {
  const { folder, a } = await pair();
  const c = new Device(folder);
  const { recoveryKey } = await c.connect();
  expect(await c.all()).toEqual(await a.all());
  c.vault.lock();
  await c.vault.unlock(PASSWORD);
  await c.vault.resetPassword(recoveryKey, "after a reset");
  await settle(c, a);
  await a.vault.checkPassword("after a reset");
});

test("a new install downloads each file of the folder once", async () => {
  const { folder } = await pair();
  const dataFiles = (await listFolder(folder)).data.map(({ name }) => name);
  const get = vi.spyOn(folder, "get");
  await new Device(folder).connect();
  const downloaded = get.mock.calls.map(([name]) => name).filter((name) => dataFiles.includes(name));
  expect(downloaded).not.toEqual([]);
  expect(downloaded.sort()).toEqual(dataFiles.sort());
});

test("a wrong primary password neither starts nor joins a folder", async () => {
  const starter = await withVault(new MemoryFolder());
  await expect(starter.connect("wrong")).rejects.toMatchObject({ code: "WrongPassword" });
  expect(starter.folder.names()).toEqual([]);

  const joiner = new Device((await pair()).folder);
  await expect(joiner.connect("wrong")).rejects.toMatchObject({ code: "WrongPassword" });
  await expect(joiner.connect("")).rejects.toMatchObject({ code: "EmptyPrimaryPassword" });
  expect(await joiner.vault.state()).toBe("absent");
});

test("a new install may start a folder, unless it only means to join", async () => {
  const a = new Device(new MemoryFolder());
  await expect(a.syncer.connect(SERVER, PASSWORD, { joinOnly: true })).rejects.toMatchObject({
    code: "SyncNothingToJoin",
  });
  expect(await a.connect()).toHaveProperty("recoveryKey");
});

test.for([PASSWORD, "its own password"])(
  "a device with logins and the password %j merges in",
  async (own) => {
    const { folder, a } = await pair({ timesUsed: 1 });
    const c = await withVault(folder, own);
    await c.add({ timesUsed: 2 });
    await c.add({ username: "writer" });
    expect(await c.connect()).toEqual({ passwordChanged: own !== PASSWORD });
    await a.sync();
    expect(await usernamesOn(a)).toEqual(["reader", "writer"]);
    expect((await a.all()).find(({ username }) => username === "reader").timesUsed).toBe(3);
    for (const device of [a, c]) await device.vault.checkPassword(PASSWORD);
  },
);

test("a locked vault connects only when the password opens it", async () => {
  const { folder } = await pair();
  const [same, other] = [await withVault(folder), await withVault(folder, "its own password")];
  for (const device of [same, other]) device.vault.lock();
  await same.connect();
  await expect(other.connect()).rejects.toMatchObject({ code: "Locked" });
});

test.for([
  ["after", "list"],
  ["before", "put"],
  ["after", "get"],
  ["before", "move"],
  ["after", "move"],
])(
  "a device that starts the folder %s another's first %s ends in the same vault",
  async ([when, request]) => {
    const folder = new MemoryFolder();
    const [a, b] = [await withVault(folder), await withVault(folder)];
    await a.add({ username: "a" });
    await b.add({ username: "b" });
    a.once(when, request, () => b.connect());
    await a.connect();
    await settle(a, b);
    expect([await usernamesOn(a), await usernamesOn(b)]).toEqual([
      ["a", "b"],
      ["a", "b"],
    ]);
  },
);

test("other files in the folder are left alone", async () => {
  const folder = new MemoryFolder();
  await folder.put("notes.data", new Uint8Array(3));
  const a = await joined(folder);
  await a.repair();
  expect(folder.names()).toContain("notes.data");
});

test("disconnecting keeps the data and forgets the server, and connecting again catches up both ways", async () => {
  const { a, b, id } = await pair({ timesUsed: 4 });
  const { id: doomed } = await a.add({ username: "doomed" });
  await settle(a, b);
  await b.syncer.disconnect();
  expect([await b.all(), await b.vault.read(readState)]).toEqual([await a.all(), undefined]);

  await a.logins.remove(doomed);
  await a.sync();
  await b.logins.touch(id);
  await b.connect();
  await a.sync();
  for (const device of [a, b]) expect(await device.all()).toMatchObject([{ id, timesUsed: 5 }]);
});

test("a vault moves to another folder whole", async () => {
  const { a } = await pair();
  await a.syncer.disconnect();
  a.folder = new MemoryFolder();
  await a.connect();
  expect(await (await joined(a.folder)).all()).toEqual(await a.all());
});

test("the saved server password is kept for the same address only", async () => {
  const { a } = await pair();
  const savedAfter = async (url) => {
    await a.syncer.connect({ url, username: "sync-account" }, PASSWORD);
    return (await a.vault.read(readState)).server.password;
  };
  expect(await savedAfter(SERVER.url)).toBe(SERVER.password);
  expect(await savedAfter("https://other.example/vault/")).toBe("");
});

test.for([{ url: "https://dav.example/valut/" }, { username: "another-account" }])(
  "changing the details to %j, where there is no vault, changes nothing",
  async (typo) => {
    const { folder, a, b } = await pair();
    const before = await a.vault.read(readState);
    a.folder = new MemoryFolder();
    await expect(a.syncer.connect({ ...SERVER, ...typo }, PASSWORD)).rejects.toMatchObject({
      code: "SyncNewAddressEmpty",
    });
    expect([a.folder.names(), await a.vault.read(readState)]).toEqual([[], before]);

    a.folder = folder;
    await a.add({ username: "writer" });
    await settle(a, b);
    expect(await usernamesOn(b)).toEqual(["reader", "writer"]);
  },
);

test("a device that an earlier release took to a mistyped folder can return, with its changes", async () => {
  const { folder, a, b, id } = await pair();
  // That release filled the empty folder as a repair does.
  const state = await a.vault.read(readState);
  const server = { ...SERVER, url: "https://dav.example/valut/" };
  await a.vault.write((writer) => writer.setDocument(SYNC_DOCUMENT, { ...state, server }));
  a.folder = new MemoryFolder();
  await a.repair();
  await a.logins.update(id, { notes: "Written while apart" });
  await a.add({ username: "a" });
  await b.add({ username: "b" });
  await settle(a, b);

  a.folder = folder;
  await a.connect();
  await settle(a, b);
  expect(await usernamesOn(b)).toEqual(["a", "b", "reader"]);
  expect((await b.logins.get(id)).notes).toBe("Written while apart");
  expect(await a.all()).toEqual(await b.all());
});

test("a device knows whether it is alone in its folder", async () => {
  const a = await joined(new MemoryFolder());
  expect(await a.syncer.details()).toMatchObject({ hasOtherDevices: false });
  const b = await joined(a.folder);
  await a.sync();
  for (const device of [a, b]) expect(await device.syncer.details()).toMatchObject({ hasOtherDevices: true });
});

test("a password change reaches a device that missed several, and only the last one joins", async () => {
  const { folder, a, b, id } = await pair();
  await b.logins.update(id, { notes: "Written offline" });
  for (const [from, to] of [
    [PASSWORD, "second"],
    ["second", "third"],
  ]) {
    await a.vault.changePassword(from, to);
    await a.sync();
  }
  await settle(b, a);
  await b.vault.checkPassword("third");
  expect((await b.syncer.details()).passwordAdoptedAt).not.toBeNull();
  expect(folder.names().filter((name) => !name.startsWith("keystile-3"))).toEqual([]);
  for (const old of [PASSWORD, "second"]) {
    await expect(b.vault.checkPassword(old)).rejects.toMatchObject({ code: "WrongPassword" });
    await expect(joined(folder, old)).rejects.toMatchObject({ code: "WrongPassword" });
  }
  expect(await (await joined(folder, "third")).all()).toMatchObject([{ notes: "Written offline" }]);
});

test.for(["a", "b"])("of two password changes, %s's later one stands everywhere", async (later) => {
  const { a, b } = await pair();
  ({ a, b })[later].time += 60_000;
  await a.vault.changePassword(PASSWORD, "a");
  await b.vault.changePassword(PASSWORD, "b");
  a.once("before", "move", () => b.sync());
  await settle(a, b);
  for (const device of [a, b]) await device.vault.checkPassword(later);
});

test("the old key reads nothing written after a password change, and cannot vouch for a new key", async () => {
  const { folder, a, id } = await pair();
  const { key: old, devices } = await a.vault.read(readState);
  await a.vault.changePassword(PASSWORD, "the new one");
  await a.logins.update(id, { password: "second secret" });
  const written = [];
  a.intercept = (method, send, from, to) => {
    if (method === "move" && to.endsWith(".data")) written.push([to, folder.read(from)]);
    return send();
  };
  await a.sync();
  expect(written).toHaveLength(1);
  const [[name, content]] = written;
  await expect(openDataFile(name, old.folderKey, content, vi.fn())).rejects.toMatchObject({
    code: "SyncTampered",
  });

  const passwordKey = { ...randomPasswordKey(), setAt: 8e15 };
  await folder.put(
    "keystile-3.key",
    await writeKeyFile(3, { passwordKey, earlier: [old], devices, dataFollows: true }),
  );
  await expect(a.sync()).rejects.toMatchObject({ code: "SyncKeyChanged" });
  await a.vault.checkPassword("the new one");
});

test("an edit that is uploaded while the password changes is sent again under the new key", async () => {
  const { a, b, id } = await pair();
  await a.vault.changePassword(PASSWORD, "the new one");
  await b.logins.update(id, { notes: "Racing" });
  b.once("before", "move", () => a.sync());
  await b.sync();
  await a.sync();
  expect((await a.logins.get(id)).notes).toBe("Racing");
});

test("a device that joined too late to be given a new key asks for the password, and keeps its edits", async () => {
  const { folder, a, id } = await pair();
  await a.vault.changePassword(PASSWORD, "the new one");
  const c = new Device(folder);
  a.once("before", "move", () => c.connect());
  await a.sync();
  await c.logins.update(id, { notes: "From c" });
  await expect(c.sync()).rejects.toMatchObject({ code: "SyncKeyChanged" });
  await expect(c.repair()).rejects.toMatchObject({ code: "SyncKeyChanged" });
  expect(await c.connect("the new one")).toEqual({ passwordChanged: true });
  await a.sync();
  expect((await a.logins.get(id)).notes).toBe("From c");
});
