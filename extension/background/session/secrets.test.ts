import { beforeEach, expect, test } from "vitest";
import { randomBytes } from "../../../src/vault/crypto/cipher.ts";
import { memoryArea } from "../testing/parts.ts";
import { createSecrets } from "./secrets.ts";
import { createSession } from "./session.ts";

const vault = { dataKey: null };
const storage = { local: memoryArea(), session: memoryArea() };
const session = createSession(storage.session);
const {
  seal: sealSecret,
  open: openSecret,
  prepare: prepareSealing,
  sealedValue,
} = createSecrets(vault, session, storage.local);

const DATA_KEY = randomBytes(32);
const SECRET = { password: "pässword 🔑" };

async function unlock(dataKey = DATA_KEY) {
  vault.dataKey = dataKey;
  await prepareSealing(dataKey);
}

const lock = () => (vault.dataKey = null);

beforeEach(() => {
  lock();
  storage.local.values = {};
  storage.session.values = {};
});

test.each([
  ["while unlocked", false, unlock],
  ["while locked", false, () => unlock().then(lock)],
  ["before a public key was stored", true, lock],
  ["with a damaged public key", true, () => storage.local.set({ publicKey: "AAAA" })],
])("what is sealed %s opens only in that vault, unlocked", async (_, needsInterimKey, arrange) => {
  await arrange();
  const sealed = await sealSecret(SECRET);
  expect("interim-key" in storage.session.values).toBe(needsInterimKey);
  await unlock();
  expect(await openSecret(sealed)).toEqual(SECRET);

  lock();
  await expect(openSecret(sealed)).rejects.toMatchObject({ code: "Locked" });
  await unlock(randomBytes(32));
  expect(await openSecret(sealed)).toBeUndefined();
});

test("a secret session value is written in order, locked or not, and read only while unlocked", async () => {
  const value = sealedValue(session.drafts.named("note"));
  await expect(value.get()).rejects.toMatchObject({ code: "Locked" });
  await Promise.all([value.set("first"), value.set("second")]);
  await unlock();
  expect(await value.get()).toBe("second");
  await value.set(undefined);
  expect(await value.get()).toBeUndefined();
});
