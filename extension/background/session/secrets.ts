import { concatBytes } from "@noble/hashes/utils.js";
import { base64 } from "@scure/base";
import { createQueue } from "../../../src/queue.ts";
import { cipherKey, randomBytes, seal, unseal, utf8, type Bytes } from "../../../src/vault/crypto/cipher.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import { openWithPrivateKey, publicKeyOf, sealToPublicKey } from "./public-key.ts";
import type { Vault } from "../../../src/vault/vault.ts";
import type { Sealed } from "./sealed.ts";
import type { Session } from "./session.ts";
import type { SessionValue, StorageArea } from "./values.ts";

/** The first byte of a sealed value says which key opens it. */
const UNDER = { dataKey: 0, publicKey: 1, interimKey: 2 };
const PURPOSE = "keystile/session";

const decode = (text: string) => base64.decode(text) as Bytes;

const labelled = <T>(under: number, bytes: Uint8Array) =>
  base64.encode(concatBytes(Uint8Array.of(under), bytes)) as Sealed<T>;

const sealWith = async (secret: Bytes, value: unknown) =>
  seal(await cipherKey(secret, PURPOSE), PURPOSE, utf8(JSON.stringify(value)));

const openWith = async (secret: Bytes, sealed: Bytes) =>
  unseal(await cipherKey(secret, PURPOSE), PURPOSE, sealed);

export interface SecretSessionValue<T> {
  /** Throws `Locked` while the vault is locked. */
  get(): Promise<T | undefined>;
  /** Works whether the vault is locked or not. `undefined` removes it. */
  set(value: T | undefined): Promise<void>;
}

export type Secrets = ReturnType<typeof createSecrets>;

/** Seals values so that they outlast a lock without being readable during it. */
export function createSecrets(vault: Pick<Vault, "dataKey">, { interimKey }: Session, local: StorageArea) {
  const inTurn = createQueue();

  async function sealWhileLocked<T>(value: T): Promise<Sealed<T>> {
    const { publicKey } = await local.get("publicKey");
    const sealed = await sealToPublicKey(String(publicKey), utf8(JSON.stringify(value)));
    if (sealed) return labelled(UNDER.publicKey, sealed);

    const plain = (await interimKey.get())?.plain ?? base64.encode(randomBytes(32));
    await interimKey.set({ plain });
    return labelled(UNDER.interimKey, await sealWith(decode(plain), value));
  }

  /** Works whether the vault is locked or not. */
  async function sealSecret<T>(value: T): Promise<Sealed<T>> {
    if (vault.dataKey) return labelled(UNDER.dataKey, await sealWith(vault.dataKey, value));
    return inTurn(() => sealWhileLocked(value));
  }

  async function plaintextOf(labelledBytes: Bytes, dataKey: Bytes): Promise<Uint8Array | null> {
    const [under, bytes] = [labelledBytes[0], labelledBytes.subarray(1)];
    if (under === UNDER.dataKey) return openWith(dataKey, bytes);
    if (under === UNDER.publicKey) return openWithPrivateKey(dataKey, bytes);
    const { plain, sealed } = (await interimKey.get()) ?? {};
    const key = sealed ? await openSecret(sealed) : plain;
    return key ? openWith(decode(key), bytes) : null;
  }

  /** Throws `Locked` while the vault is locked. Resolves to `undefined` for what another vault sealed. */
  async function openSecret<T>(sealed: Sealed<T>): Promise<T | undefined> {
    if (!vault.dataKey) throw new VaultError("Locked");
    const plaintext = await plaintextOf(decode(sealed), vault.dataKey);
    return plaintext ? (JSON.parse(new TextDecoder().decode(plaintext)) as T) : undefined;
  }

  /** Runs at each unlock. The public key goes to disk, so that sealing works before the browser's first unlock too. */
  const prepareSealing = (dataKey: Bytes): Promise<void> =>
    inTurn(async () => {
      const plain = (await interimKey.get())?.plain;
      if (plain) await interimKey.set({ sealed: labelled(UNDER.dataKey, await sealWith(dataKey, plain)) });
      await local.set({ publicKey: await publicKeyOf(dataKey) });
    });

  /** Seals what is written to a session value and opens what is read, in the order of the calls. */
  function secretSessionValue<T>(stored: SessionValue<Sealed<T>>): SecretSessionValue<T> {
    const inOrder = createQueue();
    return {
      get: () =>
        inOrder(async () => {
          if (!vault.dataKey) throw new VaultError("Locked");
          const sealed = await stored.get();
          return sealed && openSecret(sealed);
        }),
      set: (value) =>
        inOrder(async () => stored.set(value === undefined ? undefined : await sealSecret<T>(value))),
    };
  }

  return { seal: sealSecret, open: openSecret, prepare: prepareSealing, sealedValue: secretSessionValue };
}
