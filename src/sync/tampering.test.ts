import { sha256 } from "@noble/hashes/sha2.js";
import { base64 } from "@scure/base";
import { describe, expect, test, vi } from "vitest";
import { canonicalJson } from "../json.ts";
import { utf8 } from "../vault/crypto/cipher.ts";
import { openDataFile, sealDataFile } from "./folder/data-file.ts";
import { newDeviceKey } from "./folder/device-key.ts";
import { newDataName } from "./folder/names.ts";
import { readState } from "./state.ts";
import { Device, joined, noise, pair, PASSWORD, SERVER, settle } from "./testing/devices.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

const KEY = "keystile-1.key";
const newest = (folder) => folder.names(".data").at(-1);
const oldest = (folder) => folder.names(".data")[0];

const alter = (folder, name, change) => folder.put(name, change(folder.read(name)));
const flip = (bytes) => bytes.with(bytes.length >> 1, bytes[bytes.length >> 1] ^ 1);
const halve = (bytes) => bytes.slice(0, bytes.length >> 1);

/** Edits the key file as a server could, mending its checksum. */
const forgeKey = (change) => (folder) =>
  alter(folder, KEY, (bytes) => {
    const { checksum, ...file } = JSON.parse(new TextDecoder().decode(bytes));
    change(file);
    return utf8(JSON.stringify({ ...file, checksum: base64.encode(sha256(utf8(canonicalJson(file)))) }));
  });

async function swap(folder) {
  const [first, last] = [oldest(folder), newest(folder)];
  const held = folder.read(first);
  await folder.put(first, folder.read(last));
  await folder.put(last, held);
}

const ATTACKS = [
  ["a new file altered", (folder) => alter(folder, newest(folder), flip), "SyncTampered"],
  ["a file altered after it was read", (folder) => alter(folder, oldest(folder), flip), "SyncTampered"],
  ["a file truncated", (folder) => alter(folder, newest(folder), halve), "SyncTampered"],
  ["a file emptied", (folder) => folder.put(newest(folder), new Uint8Array()), "SyncTampered"],
  ["two files swapped", swap, "SyncTampered"],
  ["a file renamed", (folder) => folder.move(newest(folder), newDataName(1)), "SyncTampered"],
  ["the first file withheld", (folder) => folder.remove(oldest(folder)), "SyncRolledBack", "SyncIncomplete"],
  [
    "every data file withheld",
    (folder) => folder.names(".data").map((name) => folder.remove(name)),
    "SyncRolledBack",
    "SyncIncomplete",
  ],
  ["the key withheld", (folder) => folder.remove(KEY), "SyncIncomplete"],
  ["the key altered", (folder) => alter(folder, KEY, flip), "SyncTampered"],
  ["the key truncated", (folder) => alter(folder, KEY, halve), "SyncTampered"],
  ["the key renumbered", (folder) => folder.move(KEY, "keystile-2.key"), "SyncTampered"],
  ["a device added to the key", forgeKey((file) => file.forDevices.push("AAAA")), "SyncTampered"],
  ["less memory for Argon2", forgeKey((file) => (file.kdf.memoryKiB = 8)), "UnsafeKeyDerivation"],
  ["fewer passes for Argon2", forgeKey((file) => (file.kdf.passes = 1)), "UnsafeKeyDerivation"],
  ["ruinous Argon2 costs", forgeKey((file) => (file.kdf.memoryKiB = 2 ** 31)), "UnsafeKeyDerivation"],
];

async function expectRefusal(device, code) {
  const revision = await device.vault.revision();
  const files = new Map(device.folder.files);
  await expect(device.sync()).rejects.toMatchObject({ code });
  expect(await device.vault.revision()).toBe(revision);
  expect(device.folder.files).toEqual(files);
}

describe.each(ATTACKS)("%s", (_name, attack, code, codeWhenJoining = code) => {
  async function attacked() {
    const { folder, a, b, id } = await pair();
    await a.logins.update(id, { password: "second secret" });
    await a.sync();
    await b.logins.update(id, { notes: "Not sent yet" });
    await attack(folder);
    return { folder, a, b, id };
  }

  test("is reported and changes nothing, and one device's repair brings every edit back", async () => {
    const { folder, a, b, id } = await attacked();
    await expectRefusal(b, code);
    await b.repair();
    await settle(a, b);
    for (const device of [a, b, await joined(folder)]) {
      expect(await device.all()).toMatchObject([{ id, password: "second secret", notes: "Not sent yet" }]);
    }
  });

  test("stops a new install from joining", async () => {
    const device = new Device((await attacked()).folder);
    await expect(device.connect()).rejects.toMatchObject({ code: codeWhenJoining });
    expect(await device.vault.state()).toBe("absent");
  });
});

test("a rollback is noticed by the writer and by a reader, also when connecting again", async () => {
  const { folder, a, b, id } = await pair();
  const rollBack = folder.checkpoint();
  await a.logins.update(id, { password: "second secret" });
  await settle(a, b);
  const rollForward = folder.checkpoint();
  rollBack();
  for (const device of [a, b]) await expectRefusal(device, "SyncRolledBack");
  await expect(b.connect()).rejects.toMatchObject({ code: "SyncRolledBack" });
  rollForward();
  await settle(a, b);
});

test("a rollback to before a password change does not bring the old password back", async () => {
  const { folder, a } = await pair();
  const rollBack = folder.checkpoint();
  await a.vault.changePassword(PASSWORD, "the new one");
  await a.sync();
  rollBack();
  await expectRefusal(a, "SyncRolledBack");
  await a.repair();
  await expect(joined(folder)).rejects.toMatchObject({ code: "WrongPassword" });
});

test("an old file put back beside newer ones undoes nothing", async () => {
  const { folder, a, b, id } = await pair();
  await a.logins.update(id, { password: "second secret" });
  await a.sync();
  const [name, content] = [newest(folder), folder.read(newest(folder))];
  await a.logins.remove(id);
  await settle(a, b);
  await folder.put(name, content);
  await settle(b, a);
  expect([await a.all(), await b.all(), folder.files.has(name)]).toEqual([[], [], false]);
});

test("a file withheld from the middle is missed by a device that never saw it", async () => {
  const { folder, a, b, id } = await pair();
  await a.logins.update(id, { notes: noise(20_000) });
  await a.sync();
  const withheld = newest(folder);
  await a.add({ username: "later" });
  await a.sync();
  await folder.remove(withheld);
  await expectRefusal(b, "SyncIncomplete");
});

test("a file that is listed but not served is reported", async () => {
  const { a, b, id } = await pair();
  await a.logins.touch(id);
  await a.sync();
  b.intercept = (method, send) => (method === "get" ? Promise.resolve(null) : send());
  await expectRefusal(b, "SyncIncomplete");
});

test.for(["repair", "connect"])(
  "an emptied folder deletes nothing, and %s fills it again for all",
  async (wayOut) => {
    const { folder, a, b } = await pair();
    await b.add({ username: "only on b" });
    folder.files.clear();
    for (const device of [a, b]) await expectRefusal(device, "SyncFolderEmpty");
    await a[wayOut]();
    await settle(b, a);
    expect(await a.all()).toHaveLength(2);
  },
);

test("a folder of a newer format is left alone, even by a repair", async () => {
  const { folder, a } = await pair();
  await forgeKey((file) => (file.format = 2))(folder);
  await expectRefusal(a, "SyncNewerFormat");
  await expect(a.repair()).rejects.toMatchObject({ code: "SyncNewerFormat" });
});

test("the server sees no origin, name or password, in names or in content", async () => {
  const { folder, id } = await pair({ title: "Corner shop" });
  const seen = folder.names().map((name) => name + Buffer.from(folder.read(name)).toString("latin1"));
  for (const text of [
    "shop.example",
    "reader",
    "first secret",
    "Corner shop",
    id,
    PASSWORD,
    SERVER.password,
  ]) {
    expect(seen.join()).not.toContain(text);
  }
});

describe("inside the encryption", () => {
  const keyOf = async (device) => (await device.vault.read(readState)).key.folderKey;

  async function recordsIn(device) {
    const lines = [];
    for (const name of device.folder.names(".data")) {
      await openDataFile(name, await keyOf(device), device.folder.read(name), (line) => lines.push(line));
    }
    return lines;
  }

  test("payloads have Firefox's shape, and a tombstone has only its id", async () => {
    const { a, id } = await pair({ formActionOrigin: "https://pay.example" });
    await a.logins.remove(id);
    await a.sync();
    const [login, tombstone] = (await recordsIn(a)).map((line) => JSON.parse(line).payload);
    expect(login).toMatchObject({
      id,
      hostname: "https://shop.example",
      formSubmitURL: "https://pay.example",
      httpRealm: null,
    });
    expect(Object.keys(login).filter((field) => /origin/i.test(field))).toEqual([]);
    expect(tombstone).toEqual({ id, deleted: true });
  });

  test("a repair takes neither records nor devices from a file under the key of an old password", async () => {
    const { folder, a } = await pair();
    const oldKey = await keyOf(a);
    const [line] = await recordsIn(a);
    await a.vault.changePassword(PASSWORD, "the new one");
    await a.sync();
    const { devices } = await a.vault.read(readState);
    const name = newDataName(1);
    const header = { holds: {}, seen: {}, devices: [(await newDeviceKey()).publicKey] };
    const forged = JSON.parse(line);
    Object.assign(forged.payload, { id: "forged", username: "forged" });
    await folder.put(name, await sealDataFile(name, oldKey, header, [JSON.stringify(forged)]));
    await a.repair();
    expect(await a.all()).toHaveLength(1);
    expect((await a.vault.read(readState)).devices).toEqual(devices);
  });

  test("a record is repaired if it can be, or else set aside, reported and passed on", async () => {
    const { folder, a, b } = await pair();
    const writer = "00000000000f";
    const line = (payload) =>
      JSON.stringify({ payload, clock: { [writer]: 1 }, writes: { rest: [writer, 1, 5] }, uses: {} });
    const unusable = [
      line({ id: "broken", hostname: "about:blank", password: "p", formSubmitURL: "" }),
      "not JSON",
    ];
    const repairable = line({
      id: "repaired",
      hostname: "https://bücher.example/in",
      password: "p",
      formSubmitURL: ".",
      timeCreated: 5,
    });
    const name = newDataName(1);
    const header = { holds: { [writer]: [0, 1] }, seen: {}, devices: [] };
    await folder.put(name, await sealDataFile(name, await keyOf(a), header, [...unusable, repairable]));

    await settle(a, b);
    expect(await b.logins.get("repaired")).toMatchObject({
      origin: "https://xn--bcher-kva.example",
      formActionOrigin: "",
      username: "",
    });
    expect(await b.syncer.details()).toMatchObject({ setAside: 2 });
    await b.syncer.dismissNotices();
    expect(await b.syncer.details()).toMatchObject({ setAside: 0 });

    await a.vault.changePassword(PASSWORD, "the new one");
    await a.sync();
    expect(await recordsIn(a)).toEqual(expect.arrayContaining(unusable));
  });
});
