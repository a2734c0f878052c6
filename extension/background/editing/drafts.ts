import { base64 } from "@scure/base";
import { createQueue } from "../../../src/queue.ts";
import { cipherKey, seal, unseal, utf8, type Bytes } from "../../../src/vault/cipher.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import { sessionValue } from "../runtime/session.ts";
import { vault } from "../vault/store.ts";

/** Keystrokes are stored in the order they came, however long each takes to seal. */
const inTurn = createQueue();
const stored = (name: string) => sessionValue<string>(`draft/${name}`);

/** Sealing under the vault's key lets a draft outlast a lock without being readable during it. */
function draftKey(): Promise<CryptoKey> {
  if (!vault.dataKey) throw new VaultError("Locked");
  return cipherKey(vault.dataKey, "keystile/drafts");
}

export function readDraft(name: string): Promise<string | null> {
  const key = draftKey();
  return inTurn(async () => {
    const sealed = await stored(name).get();
    const json = sealed && (await unseal(await key, name, base64.decode(sealed) as Bytes));
    return json ? new TextDecoder().decode(json) : null;
  });
}

export function writeDraft(name: string, json: string | null): Promise<void> {
  if (json === null) return inTurn(() => stored(name).set(undefined));
  const key = draftKey();
  return inTurn(async () => stored(name).set(base64.encode(await seal(await key, name, utf8(json)))));
}
