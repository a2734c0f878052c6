import { expect, test } from "vitest";
import { formLogin } from "../login/testing/records.ts";
import { LoginStore } from "./login-store.ts";
import { checkKdfParameters, newKdfParameters } from "./crypto/password-key.ts";
import { memoryStorage } from "./testing/vaults.ts";

const failsWith = (work, code) => expect(work).rejects.toMatchObject({ code });

test("creates, locks, unlocks, changes the password and resets it", async () => {
  const storage = memoryStorage();
  const store = new LoginStore(storage);
  expect(await store.state()).toBe("absent");
  await failsWith(store.unlock("caf\u00e9 one"), "NoVault");
  await failsWith(store.create(""), "EmptyPrimaryPassword");

  const { recoveryKey } = await store.create("caf\u00e9 one");
  const { id } = await store.add(formLogin());
  await store.search();
  await failsWith(store.create("again"), "VaultExists");
  store.lock();
  for (const work of [store.get(id), store.search(), store.list(), store.touch(id)])
    await failsWith(work, "Locked");

  const reopened = new LoginStore(storage);
  expect(await reopened.state()).toBe("locked");
  await reopened.changePassword("cafe\u0301 one", "two");
  await failsWith(store.unlock("caf\u00e9 one"), "WrongPassword");
  await store.unlock("two");

  store.lock();
  await failsWith(store.resetPassword("0".repeat(32), "three"), "WrongRecoveryKey");
  await failsWith(store.resetPassword("too short", "three"), "WrongRecoveryKey");
  await store.resetPassword(recoveryKey.toLowerCase().replaceAll("-", " ").replaceAll("0", "o"), "three");
  expect((await store.get(id)).password).toBe("first secret");
  await reopened.unlock("three");
});

test.each([
  { memoryKiB: 65_535 },
  { memoryKiB: 2 ** 31 },
  { passes: 2 },
  { passes: "3" },
  { lanes: 0 },
  { salt: "c2FsdA==" },
  { algorithm: "argon2i" },
])("stored key-derivation parameters %j are refused", (change) => {
  expect(() => checkKdfParameters({ ...newKdfParameters(), ...change })).toThrow(
    "outside the accepted range",
  );
});
