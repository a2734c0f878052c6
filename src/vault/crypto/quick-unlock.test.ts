import { beforeEach, expect, test, vi } from "vitest";
import { randomBytes } from "./cipher.ts";
import { QuickUnlock } from "./quick-unlock.ts";
import { randomPasswordKey, unlockedVault } from "../testing/vaults.ts";

// Argon2 is tested with the password key. Here it would only take half a second a try.
const argon2 = vi.hoisted(() => ({ beforeRun: () => undefined }));
vi.mock("hash-wasm", async () => {
  const { createHash } = await import("node:crypto");
  return {
    async argon2id({ password, salt }) {
      await argon2.beforeRun();
      return new Uint8Array(createHash("sha256").update(password).update(salt).digest());
    },
  };
});

const PASSWORD = "a long primary password";
const PIN = "402917";
const CREDENTIAL = { id: "AAAA", transports: ["internal"], input: "BBBB" };
const SECRET = randomBytes(32);
const DAY_MS = 86_400_000;
const OFF = { pinTriesLeft: 0, device: null, isPasswordDue: false };

const keeper = () => ({
  value: undefined,
  async get() {
    return structuredClone(this.value);
  },
  async set(value) {
    this.value = structuredClone(value);
  },
});
const refused = (attempt, code) => expect(attempt).rejects.toMatchObject({ code });

let vault, clock, recoveryKey, keepers, quick, dataKey;
beforeEach(async () => {
  argon2.beforeRun = () => undefined;
  ({ vault, clock, recoveryKey } = await unlockedVault(PASSWORD));
  keepers = { pin: keeper(), device: keeper() };
  quick = new QuickUnlock(vault, keepers);
  await quick.setPin(PASSWORD, PIN);
  await quick.setDevice(PASSWORD, CREDENTIAL, SECRET);
  dataKey = vault.dataKey;
  vault.lock();
});

test.each([
  ["PIN", () => quick.unlockWithPin(PIN)],
  ["device", () => quick.unlockWithDevice(SECRET)],
])("the %s unlocks, and the event says that no password was typed", async (_, unlock) => {
  const events = [];
  vault.subscribe((event) => events.push(event));
  await unlock();
  expect(vault.dataKey).toEqual(dataKey);
  expect(events).toEqual([{ type: "unlocked", isQuick: true }]);
});

test("another device's secret does not unlock", async () => {
  await refused(quick.unlockWithDevice(randomBytes(32)), "WrongDevice");
  expect(await vault.state()).toBe("locked");
});

test("setting up needs the primary password, an unlocked vault and a long enough PIN", async () => {
  const before = structuredClone([keepers.pin.value, keepers.device.value]);
  await refused(quick.setPin(PASSWORD, "123456"), "Locked");
  await vault.unlock(PASSWORD);
  await refused(quick.setPin("a guess", "123456"), "WrongPassword");
  await refused(quick.setDevice("a guess", CREDENTIAL, SECRET), "WrongPassword");
  await refused(quick.setPin(PASSWORD, "12345"), "ShortPin");
  expect([keepers.pin.value, keepers.device.value]).toEqual(before);
});

test("three wrong PINs erase its key, even when they are sent at once", async () => {
  const tries = await Promise.allSettled(["1", "2", "3", PIN].map((pin) => quick.unlockWithPin(pin)));
  expect(tries.map(({ reason }) => reason.code)).toEqual([
    "WrongPin",
    "WrongPin",
    "LastWrongPin",
    "NoQuickUnlock",
  ]);
  expect(keepers.pin.value).toBeUndefined();
  expect(await vault.state()).toBe("locked");
});

test("the right PIN gives the tries back, and an empty one costs none", async () => {
  await refused(quick.unlockWithPin("1"), "WrongPin");
  await refused(quick.unlockWithPin("2"), "WrongPin");
  await refused(quick.unlockWithPin(""), "ShortPin");
  await quick.unlockWithPin(PIN);
  expect((await quick.status()).pinTriesLeft).toBe(3);
});

test("a try that is cut short still counts", async () => {
  for (const triesLeft of [2, 1, 0]) {
    await new Promise((begun) => {
      argon2.beforeRun = () => new Promise(() => begun());
      void new QuickUnlock(vault, keepers).unlockWithPin("guess");
    });
    expect((await quick.status()).pinTriesLeft).toBe(triesLeft);
  }
  expect(keepers.pin.value).toBeUndefined();
});

test.each([14, -14])("%i days from the primary password, only that unlocks", async (days) => {
  clock.time += (days - Math.sign(days)) * DAY_MS;
  await quick.unlockWithPin(PIN);
  vault.lock();
  clock.time += Math.sign(days) * DAY_MS;
  expect(await quick.status()).toEqual({ pinTriesLeft: 3, device: CREDENTIAL, isPasswordDue: true });
  await refused(quick.unlockWithPin(PIN), "PasswordDue");
  await refused(quick.unlockWithDevice(SECRET), "PasswordDue");

  await quick.notePasswordTyped();
  await quick.unlockWithDevice(SECRET);
  expect((await quick.status()).isPasswordDue).toBe(false);
});

test.each([
  ["a change", () => vault.changePassword(PASSWORD, "another password")],
  ["a reset", () => vault.resetPassword(recoveryKey, "another password")],
  [
    "the arrival, by sync,",
    async () => {
      await vault.unlock(PASSWORD);
      await vault.write((writer) => writer.setPasswordKey({ ...randomPasswordKey(), setAt: 1 }));
    },
  ],
])("%s of a primary password erases both keys", async (_, change) => {
  await change();
  vault.lock();
  await refused(quick.unlockWithPin(PIN), "NoQuickUnlock");
  await refused(quick.unlockWithDevice(SECRET), "NoQuickUnlock");
  expect([keepers.pin.value, keepers.device.value]).toEqual([undefined, undefined]);
});

test("a new recovery key changes nothing", async () => {
  await vault.unlock(PASSWORD);
  await vault.write((writer) => writer.replaceRecoveryKey());
  expect(await quick.status()).toMatchObject({ pinTriesLeft: 3, device: CREDENTIAL });
});

test("the keys of an erased vault never open the next one, though its password is the same", async () => {
  const next = (await unlockedVault(PASSWORD)).vault;
  next.lock();
  keepers.device.value.passwordStamp = await next.passwordStamp();
  const quick = new QuickUnlock(next, keepers);
  await refused(quick.unlockWithPin(PIN), "NoQuickUnlock");
  await refused(quick.unlockWithDevice(SECRET), "WrongDevice");
  await quick.removeDevice();
  expect(await quick.status()).toEqual(OFF);
});
