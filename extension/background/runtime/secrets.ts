import { concatBytes } from "@noble/hashes/utils.js";
import { base64 } from "@scure/base";
import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import { cipherKey, randomBytes, seal, unseal, utf8, type Bytes } from "../../../src/vault/crypto/cipher.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import { vault } from "../vault/store.ts";
import { openWithPrivateKey, publicKeyOf, sealToPublicKey } from "./public-key.ts";
import { sessionValue } from "./session.ts";

/** A JSON value that can be read only while the vault is unlocked. It is text, to be kept in any session value. */
export type Sealed<T> = string & { readonly holds: T };

/** The first byte of a sealed value says which key opens it. */
const UNDER = { dataKey: 0, publicKey: 1, interimKey: 2 };
const PURPOSE = "keystile/session";

/** Stands in for the public key, which an older vault lacks until its next unlock. That unlock seals this key. */
const interimKey = sessionValue<{ plain?: string; sealed?: Sealed<string> }>("interim-key");
const inTurn = createQueue();

const decode = (text: string) => base64.decode(text) as Bytes;

const labelled = <T>(under: number, bytes: Uint8Array) =>
  base64.encode(concatBytes(Uint8Array.of(under), bytes)) as Sealed<T>;

const sealWith = async (secret: Bytes, value: unknown) =>
  seal(await cipherKey(secret, PURPOSE), PURPOSE, utf8(JSON.stringify(value)));

const openWith = async (secret: Bytes, sealed: Bytes) =>
  unseal(await cipherKey(secret, PURPOSE), PURPOSE, sealed);

async function sealWhileLocked<T>(value: T): Promise<Sealed<T>> {
  const { publicKey } = await browser.storage.local.get("publicKey");
  const sealed = await sealToPublicKey(String(publicKey), utf8(JSON.stringify(value)));
  if (sealed) return labelled(UNDER.publicKey, sealed);

  const plain = (await interimKey.get())?.plain ?? base64.encode(randomBytes(32));
  await interimKey.set({ plain });
  return labelled(UNDER.interimKey, await sealWith(decode(plain), value));
}

/** Works whether the vault is locked or not. */
export async function sealSecret<T>(value: T): Promise<Sealed<T>> {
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
export async function openSecret<T>(sealed: Sealed<T>): Promise<T | undefined> {
  if (!vault.dataKey) throw new VaultError("Locked");
  const plaintext = await plaintextOf(decode(sealed), vault.dataKey);
  return plaintext ? (JSON.parse(new TextDecoder().decode(plaintext)) as T) : undefined;
}

/** Runs at each unlock. The public key goes to disk, so that sealing works before the browser's first unlock too. */
export const prepareSealing = (dataKey: Bytes): Promise<void> =>
  inTurn(async () => {
    const plain = (await interimKey.get())?.plain;
    if (plain) await interimKey.set({ sealed: labelled(UNDER.dataKey, await sealWith(dataKey, plain)) });
    await browser.storage.local.set({ publicKey: await publicKeyOf(dataKey) });
  });

export interface SecretSessionValue<T> {
  /** Throws `Locked` while the vault is locked. */
  get(): Promise<T | undefined>;
  /** Works whether the vault is locked or not. `undefined` removes it. */
  set(value: T | undefined): Promise<void>;
}

/** A session value that outlasts a lock without being readable during it. */
export function secretSessionValue<T>(name: string): SecretSessionValue<T> {
  const stored = sessionValue<Sealed<T>>(name);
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
