import { beforeEach, expect, test, vi } from "vitest";
import { KeystileError } from "../errors.ts";
import { attachment, note } from "../record/testing/items.ts";
import { derivePasswordKey } from "../vault/crypto/password-key.ts";
import { unlockedVault } from "../vault/testing/vaults.ts";
import { joined } from "../formats/pieces.ts";
import { backupStatus, changesSinceBackup } from "./reminder.ts";
import { read, refusalOf } from "../formats/testing/files.ts";
import { AutoBackups } from "./auto-backups.ts";
import { checkedBackup } from "./checked-file.ts";
import { BackupError } from "./errors.ts";

// The real Argon2, at its least cost.
vi.mock("hash-wasm", async (original) => {
  const real = await original();
  return { ...real, argon2id: (options) => real.argon2id({ ...options, memorySize: 16, iterations: 1 }) };
});

const [PASSWORD, NEW_PASSWORD] = ["the first password", "the second password"];
const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];

const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());
const memoryDestination = (id) => ({
  id,
  files: new Map(),
  async write(wanted, { content }) {
    if (this.failure) throw this.failure;
    this.files.set(wanted, await bytesOf(content));
    return { name: wanted, divertedTo: this.divertsTo };
  },
  async has(name) {
    return this.files.has(name);
  },
  async remove(name) {
    if (this.keepsFiles) throw new Error("In use");
    this.files.delete(name);
  },
});

let vault, logins, items, clock, backups, destination, world, noting;

const outside = {
  async withFile(snapshot, key, use) {
    await world.whileMaking?.();
    const store = async (pieces) => new Blob([await joined(pieces)]);
    await use({ ...(await checkedBackup(snapshot.records, key, snapshot.read, store)), url: "" });
  },
  destinations: async () => [world.folder, destination].filter(Boolean),
  syncUrl: async () => world.syncUrl,
  async writeCopy(content) {
    if (world.isOffline) throw new KeystileError("SyncUnreachable", "");
    world.copy = await bytesOf(content);
  },
  removeCopy: async () => void (world.copy = undefined),
};

async function addLogin() {
  const username = crypto.randomUUID();
  const login = await logins.add({
    origin: "https://shop.example",
    formActionOrigin: "",
    username,
    password: "p",
  });
  await noting;
  return login;
}
async function after(ms) {
  await noting;
  clock.time += ms;
  await backups.run();
}
async function changeDaily(days) {
  for (let day = 0; day < days; day++) await addLogin().then(() => after(DAY_MS));
}
const newest = () => [...destination.files.values()].at(-1);
const loginsIn = async (bytes, password = PASSWORD) => (await read(bytes, { password })).logins;
const trouble = async () => (await backups.status()).trouble;

beforeEach(async () => {
  ({ vault, logins, items, clock } = await unlockedVault(PASSWORD));
  clock.time = new Date(2026, 2, 1, 9).getTime();
  [destination, world] = [memoryDestination("downloads"), {}];
  backups = new AutoBackups(vault, outside);
  vault.subscribe(({ changedRecords }) => changedRecords && (noting = backups.noteWrite()));
  await backups.turnOn(PASSWORD);
});

test("turning on needs the primary password, and stores neither it nor a quick hash of it", async () => {
  await backups.turnOff();
  await expect(backups.turnOn("a guess")).rejects.toMatchObject({ code: "WrongPassword" });
  await addLogin();
  expect(await backups.nextRunAt()).toBeNull();
  await backups.turnOn(PASSWORD);
  const { key } = await vault.read((reader) => reader.document("auto-backup"));
  expect(Object.keys(key).sort()).toEqual(["cost", "passwordSetAt", "passwordStamp", "salt", "stretched"]);
});

test("a backup follows a change within minutes, replaces the day's earlier one, and quiets the reminder", async () => {
  await backups.run();
  expect([destination.files.size, await backups.nextRunAt()]).toEqual([0, null]);
  await addLogin();
  await after(MINUTE_MS);
  expect([destination.files.size, await backups.nextRunAt()]).toEqual([1, null]);
  expect((await backupStatus(vault)).lastBackupAt).toBe(clock.time);

  await addLogin();
  expect(await backups.nextRunAt()).toBe(clock.time + 3 * MINUTE_MS);
  await after(3 * MINUTE_MS);
  expect([destination.files.size, (await loginsIn(newest())).length]).toEqual([1, 2]);
  await changeDaily(1);
  expect(destination.files.size).toBe(2);
});

test("a file from before a loss, or one that was asked for, outlasts the day's later files", async () => {
  const [{ id }] = [await addLogin(), await addLogin()];
  await backups.run({ isForced: true });
  await addLogin();
  await after(10 * MINUTE_MS);
  await logins.remove(id);
  await after(10 * MINUTE_MS);
  expect((await backups.status()).files.map(({ records }) => records)).toEqual([2, 3, 2]);
  await addLogin();
  await after(10 * MINUTE_MS);
  clock.time += MINUTE_MS;
  await backups.run({ isForced: true });
  expect((await backups.status()).files.map(({ records }) => records)).toEqual([3, 3, 2]);
});

test("added, edited and deleted records count as changes until they are in a backup, and uses do not", async () => {
  const [used, edited, deleted] = [await addLogin(), await addLogin(), await addLogin()];
  expect(await changesSinceBackup(vault)).toBe(3);
  await backups.run();
  await logins.touch(used.id);
  expect(await changesSinceBackup(vault)).toBe(0);
  await logins.update(edited.id, { password: "changed" });
  await logins.remove(deleted.id);
  await addLogin();
  expect(await changesSinceBackup(vault)).toBe(3);
  await after(10 * MINUTE_MS);
  expect(await changesSinceBackup(vault)).toBe(0);
});

test("a file that is gone is reported, written again at the next use, and not counted among those kept", async () => {
  const { id } = await addLogin();
  await backups.run();
  destination.files.clear();
  expect(await backups.status()).toMatchObject({ trouble: { kind: "missing" }, files: [{ isThere: false }] });
  await logins.touch(id);
  await after(DAY_MS);
  expect(await backups.status()).toMatchObject({ trouble: null, files: [{ isThere: true }] });
});

test("a download that was renamed is reported", async () => {
  destination.divertsTo = "/Downloads/download";
  await changeDaily(1);
  expect(await backups.status()).toMatchObject({
    trouble: { kind: "diverted" },
    files: [{ divertedTo: "/Downloads/download" }],
  });
});

test("signing in is no change, until the last file is 30 days old", async () => {
  const { id } = await addLogin();
  await backups.run();
  for (const [days, files] of [
    [29, 1],
    [1, 2],
  ]) {
    await logins.touch(id);
    await after(days * DAY_MS);
    expect([destination.files.size, await backups.nextRunAt()]).toEqual([files, null]);
  }
});

test("a change made during a backup is in the next", async () => {
  await addLogin();
  world.whileMaking = addLogin;
  await backups.run();
  world.whileMaking = undefined;
  await after(DAY_MS);
  expect(await loginsIn(newest())).toHaveLength(2);
});

test("old files go, but never another's, and one that will not go is tried again", async () => {
  destination.files.set("keystile-2020-01-01-000000-password-of-2020-01-01.kdbx", null);
  destination.keepsFiles = true;
  await changeDaily(9);
  expect(destination.files.size).toBe(10);
  destination.keepsFiles = false;
  await changeDaily(1);
  const listed = (await backups.status()).files.map(({ name }) => name);
  expect(listed).toHaveLength(7);
  expect([...destination.files.keys()].slice(1)).toEqual(listed.toReversed());
});

test.each([
  ["the disk is full", "BackupDiskFull", (error) => (destination.failure = error)],
  [
    "the file does not read back",
    "BackupUnreadable",
    (error) => (world.whileMaking = () => Promise.reject(error)),
  ],
])("when %s, no file goes, the status says so, and it is tried again", async (_, code, arrange) => {
  await changeDaily(7);
  const before = [...destination.files.keys()];
  arrange(new BackupError(code));
  await changeDaily(2);
  expect([...destination.files.keys()]).toEqual(before);
  expect(await trouble()).toEqual({ kind: "failed", code });
  expect(await backups.nextRunAt()).toBe(clock.time + 30 * MINUTE_MS);

  destination.failure = world.whileMaking = undefined;
  await after(30 * MINUTE_MS);
  expect([await trouble(), (await loginsIn(newest())).length]).toEqual([null, 9]);
});

test("a cancelled download is not tried again that day", async () => {
  destination.failure = new BackupError("BackupCancelled");
  await addLogin();
  await backups.run();
  expect(await backups.nextRunAt()).toBe(new Date(2026, 2, 2).getTime());
});

test("a change that has gone 3 days without a backup is stale", async () => {
  await changeDaily(1);
  clock.time += 100 * DAY_MS;
  await addLogin();
  expect(await trouble()).toBeNull();
  clock.time += 3 * DAY_MS;
  expect(await trouble()).toEqual({ kind: "stale" });
});

test("an emptied vault replaces neither a file nor the server's copy", async () => {
  world.syncUrl = "https://dav.example/";
  await backups.keepCopy(true);
  const { id } = await addLogin();
  await backups.run();
  await logins.remove(id);
  await after(DAY_MS);
  await backups.run({ isForced: true });
  expect([destination.files.size, (await loginsIn(world.copy)).length]).toEqual([1, 1]);
});

test("a backup that lacks an attachment says so, and the next has it", async () => {
  const file = attachment("scan.txt", "content");
  await items.add(note({ attachments: [file] }));
  await vault.files.keepOnly([]);
  await after(0);
  expect([...destination.files.keys()]).toEqual([expect.stringContaining("-incomplete-")]);
  expect(await trouble()).toEqual({ kind: "incomplete" });

  await vault.files.write(file.digest, new TextEncoder().encode("content"));
  await backups.noteWrite();
  await after(DAY_MS);
  expect((await read(newest(), { password: PASSWORD })).items[0].attachments).toEqual([file]);
  expect(await trouble()).toBeNull();
});

test("a folder that fails leaves the backup in Downloads, and says so", async () => {
  world.folder = memoryDestination("folder");
  await changeDaily(1);
  world.folder.failure = new Error("Not allowed");
  await changeDaily(1);
  expect([world.folder.files.size, destination.files.size, await trouble()]).toEqual([
    1,
    1,
    { kind: "missedFolder" },
  ]);
  world.folder.failure = undefined;
  await changeDaily(1);
  expect([world.folder.files.size, destination.files.size, await trouble()]).toEqual([2, 1, null]);
});

test("after a change of password nothing is written under the old one, and each file says which opens it", async () => {
  await changeDaily(1);
  await vault.changePassword(PASSWORD, NEW_PASSWORD);
  await addLogin();
  expect([await trouble(), await backups.nextRunAt()]).toEqual([{ kind: "needsPassword" }, null]);
  await expect(backups.run({ isForced: true })).rejects.toMatchObject({ code: "BackupNeedsPassword" });
  await expect(backups.followPassword(PASSWORD)).rejects.toMatchObject({ code: "WrongPassword" });

  await backups.followPassword(NEW_PASSWORD);
  await after(1000);
  expect((await backups.status()).files).toMatchObject([
    { hasCurrentPassword: true, name: expect.stringContaining("password-of-2026-03-02") },
    { hasCurrentPassword: false },
  ]);
  const [old, current] = destination.files.values();
  expect([await loginsIn(old), await loginsIn(current, NEW_PASSWORD)].map(({ length }) => length)).toEqual([
    1, 2,
  ]);
  expect(await refusalOf(current, { password: PASSWORD })).toBe("WrongFilePassword");
});

test("joining a sync folder that has the same password leaves every file current", async () => {
  await changeDaily(1);
  const passwordKey = { ...(await derivePasswordKey(PASSWORD)), setAt: 5 };
  await vault.write((writer) => writer.setPasswordKey(passwordKey));
  await backups.followPassword(PASSWORD);
  expect(await backups.status()).toMatchObject({ trouble: null, files: [{ hasCurrentPassword: true }] });
  expect(await backups.nextRunAt()).toBeNull();
});

test("the server's copy follows changes within the day, fails apart, and goes to no other folder", async () => {
  await expect(backups.keepCopy(true)).rejects.toMatchObject({ code: "SyncOff" });
  world.syncUrl = "https://dav.example/";
  await backups.keepCopy(true);
  for (const count of [1, 2]) {
    await addLogin();
    await after(10 * MINUTE_MS);
    expect([destination.files.size, (await loginsIn(world.copy)).length]).toEqual([1, count]);
  }

  world.isOffline = true;
  await changeDaily(1);
  expect([destination.files.size, await trouble()]).toEqual([
    2,
    { kind: "copyFailed", code: "SyncUnreachable" },
  ]);

  Object.assign(world, { isOffline: false, syncUrl: "https://other.example/", copy: undefined });
  await changeDaily(1);
  expect(world.copy).toBeUndefined();
  expect(await backups.status()).toMatchObject({ trouble: null, copy: { isOn: false } });

  await backups.keepCopy(true);
  await backups.run();
  expect(await loginsIn(world.copy)).toHaveLength(4);
  await backups.keepCopy(false);
  expect(world.copy).toBeUndefined();
});
