import { expect, test, vi } from "vitest";
import { importFromFirstRelease } from "../../harness/first-release.ts";
import { attachment, note } from "../record/testing/items.ts";
import { utf8 } from "../vault/crypto/cipher.ts";
import { SyncError } from "./errors.ts";
import { pair, PASSWORD, settle } from "./testing/devices.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

const HOUR = 3_600_000;
const leftovers = (folder) => folder.names().filter((name) => !/\.(key|data|file)$/.test(name));

async function pairInPlace() {
  const made = await pair();
  made.a.cannotRename = made.b.cannotRename = true;
  return made;
}

/** Runs a round whose connection breaks halfway through a file with this ending. */
async function breakOff(device, ending) {
  const usual = device.intercept;
  device.intercept = async (method, send, name, content) => {
    if (method !== "put" || !name.endsWith(ending)) return send();
    await send(name, content.slice(0, content.length / 2));
    throw new SyncError("SyncOffline");
  };
  await expect(device.sync()).rejects.toMatchObject({ code: "SyncOffline" });
  device.intercept = usual;
}

test("half a file raises no alarm, holds nobody up, and is gone an hour later", async () => {
  const { folder, a, b, id } = await pairInPlace();
  await a.logins.update(id, { password: "second secret" });
  await breakOff(a, ".data");
  const half = folder.names(".data").at(-1);
  await b.logins.update(id, { notes: "From b" });
  await settle(b, a);
  expect(await b.logins.get(id)).toMatchObject({ password: "second secret", notes: "From b" });
  expect(folder.names()).toContain(half);
  b.time += 2 * HOUR;
  await settle(b, a);
  expect(folder.names()).not.toContain(half);
  expect(leftovers(folder)).toEqual([]);
});

test("a marker does not excuse damage to a file that a device has read", async () => {
  const { folder, a, b, id } = await pairInPlace();
  await a.logins.update(id, { password: "second secret" });
  a.once("before", "remove", () => Promise.reject(new SyncError("SyncOffline")));
  await expect(a.sync()).rejects.toMatchObject({ code: "SyncOffline" });
  const marked = folder.names(".data").at(-1);
  await b.sync();
  expect((await b.logins.get(id)).password).toBe("second secret");
  await folder.put(marked, folder.read(marked).slice(0, 99));
  await expect(b.sync()).rejects.toMatchObject({ code: "SyncRolledBack" });
});

test("half an attachment is waited for and sent again, and an altered one is replaced", async () => {
  const { folder, a, b } = await pairInPlace();
  const scan = attachment("scan.txt", "a scan");
  await a.items.add(note({ attachments: [scan] }));
  await breakOff(a, ".file");
  await b.sync();
  await a.sync();
  await folder.put(folder.names(".file")[0], utf8("altered"));
  await expect(b.sync()).rejects.toMatchObject({ code: "SyncAttachmentAltered" });
  await settle(a, b);
  expect(await b.vault.files.read(scan.digest)).toEqual(utf8("a scan"));
  expect(leftovers(folder)).toEqual([]);
});

test("the first release follows an elected key, and leaves votes and a KDBX copy alone", async () => {
  const old = await importFromFirstRelease("src/sync/testing/devices.ts");
  const { folder, a, id } = await pairInPlace();
  await a.syncer.writeCopy("keystile-copy.kdbx", utf8("a copy"));
  const stale = await old.joined(folder);
  await stale.logins.update(id, { notes: "From the old one" });
  await a.vault.changePassword(PASSWORD, "second");
  // While the votes are still there.
  a.once("before", "remove", () => stale.sync());
  await settle(a, stale);
  await stale.vault.changePassword("second", "third");
  await settle(stale, a);
  await a.vault.checkPassword("third");
  expect(await a.all()).toMatchObject([{ notes: "From the old one" }]);
  expect(leftovers(folder)).toEqual(["keystile-copy.kdbx"]);
});
