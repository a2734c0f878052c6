import { expect, test, vi } from "vitest";
import { earlierChanges, hasConflict } from "../record/change-log.ts";
import { restoreRecords } from "../vault/records/trash.ts";
import { pair, settle, withVault } from "./testing/devices.ts";

vi.mock("hash-wasm", () => import("./testing/quick-argon2.ts"));

const OLD = { title: "Old", notes: "old", tags: ["a", "b"], archived: true };

async function restoredFrom(device) {
  const restored = await withVault(device.folder);
  restored.time = device.time + 60_000;
  await restored.logins.addMany(await device.all());
  return restored;
}

test("what was deleted since the backup goes to the trash, is announced, and can be had back", async () => {
  const { a, b, id } = await pair();
  const restored = await restoredFrom(a);
  await a.logins.remove(id);
  await settle(a, b);
  await restored.connect();
  await settle(a, b);
  expect([await a.all(), await restored.all()]).toEqual([[], []]);
  expect(await restored.syncer.details()).toMatchObject({ deletedSinceBackup: 1 });
  await restored.syncer.dismissNotices();
  expect(await restored.syncer.details()).toMatchObject({ deletedSinceBackup: 0 });

  await restoreRecords(restored.vault, [id]);
  await settle(restored, a);
  expect(await a.all()).toMatchObject([{ id, password: "first secret" }]);
  expect(await restored.all()).toEqual(await a.all());
});

test("what was edited since the backup stays as it was edited", async () => {
  const { a, id } = await pair(OLD);
  const restored = await restoredFrom(a);
  const edited = await a.logins.update(id, {
    title: "New",
    notes: null,
    tags: ["b"],
    archived: null,
    password: "new",
  });
  await a.sync();
  await restored.connect();
  await a.sync();
  expect([await a.all(), await restored.all()]).toEqual([[edited], [edited]]);
});

test("a newer backup that is imported before connecting is still older than the folder", async () => {
  const { a, id } = await pair(OLD);
  const restored = await restoredFrom(a);
  await restored.logins.addMany([await a.logins.update(id, { title: "Newer" })]);
  await a.logins.update(id, { title: "Old" });
  await a.sync();
  await restored.connect();
  expect(await restored.all()).toMatchObject([{ title: "Old" }]);
});

test("edits that only the backup has reach the other devices", async () => {
  const { a, b, id } = await pair(OLD);
  const edited = await a.logins.update(id, {
    title: "New",
    tags: ["b", "c"],
    totp: "ADDED",
    password: "new",
  });
  await (await restoredFrom(a)).connect();
  await b.sync();
  expect(await b.all()).toEqual([edited]);
});

test("an edit made after restoring wins, keeps the record alive, and loses nothing made elsewhere", async () => {
  const { a, id } = await pair(OLD);
  const other = await a.add({ origin: "https://other.example" });
  const restored = await restoredFrom(a);
  await a.logins.update(id, { title: "Elsewhere", notes: "new", tags: ["a", "b", "c"] });
  await a.sync();
  await a.logins.remove(other.id);
  await a.sync();
  await restored.logins.update(id, { title: "Here", tags: ["b"] });
  await restored.logins.update(other.id, { title: "Still wanted" });
  await restored.connect();
  await a.sync();
  const login = await a.logins.get(id);
  expect(login).toMatchObject({ title: "Here", notes: "new", tags: ["b", "c"] });
  expect([earlierChanges(login)[0].value, hasConflict(login)]).toEqual(["Elsewhere", true]);
  expect(await a.all()).toHaveLength(2);
});
