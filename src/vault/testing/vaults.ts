import { base64 } from "@scure/base";
import { IDBFactory, IDBKeyRange } from "fake-indexeddb";
import { randomBytes } from "../crypto/cipher.ts";
import { Items } from "../records/items.ts";
import { Logins } from "../records/logins.ts";
import { newKdfParameters } from "../crypto/password-key.ts";
import { Vault } from "../vault.ts";

export const memoryStorage = () => ({ indexedDB: new IDBFactory(), IDBKeyRange });

/** A key that no password leads to, which spares a test the Argon2 run. */
export const randomPasswordKey = () => ({ kdf: newKdfParameters(), secret: base64.encode(randomBytes(32)) });

/** An unlocked vault in memory, on a clock that the test sets. */
export async function unlockedVault(primary = randomPasswordKey()) {
  const storage = memoryStorage();
  const clock = { time: 1_700_000_000_000 };
  const vault = new Vault({ ...storage, now: () => clock.time });
  const { recoveryKey } = await vault.create(primary);
  return { vault, logins: new Logins(vault), items: new Items(vault), storage, clock, recoveryKey };
}
