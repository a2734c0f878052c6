import type { Passkey } from "../../../src/record/record.ts";
import type { Signal } from "../../../src/passkey/options.ts";
import { createQueue } from "../../../src/queue.ts";
import { items } from "../items/stores.ts";
import { openSecret, sealSecret, type Sealed } from "../runtime/secrets.ts";
import { sessionValue } from "../runtime/session.ts";
import { vault } from "../vault/store.ts";
import { shortened } from "./ceremonies.ts";

interface Heard {
  signal: Signal;
  time: number;
}

/** Sites repeat their signals at each sign-in, so losing the oldest costs little. */
const MOST_HELD = 20;

/** A page does not wait for its signals to be applied, so it could send them faster than the vault is written. */
const MOST_QUEUED = 20;
let queued = 0;

/** What sites have signalled while the vault was locked. */
const held = sessionValue<Sealed<Heard>[]>("passkey-signals");
const inTurn = createQueue();

/** A site can hide a passkey and bring it back, but never delete one. */
function changesFor(passkey: Passkey, { signal, time }: Heard): object | undefined {
  if ("credentialId" in signal) {
    return signal.credentialId === passkey.credentialId ? { hiddenBySite: true } : undefined;
  }
  if (signal.userId !== passkey.userHandle) return undefined;
  if ("name" in signal)
    return { username: shortened(signal.name), userDisplayName: shortened(signal.displayName) };
  if (signal.allAcceptedCredentialIds.includes(passkey.credentialId)) return { hiddenBySite: null };
  // A list says nothing of a passkey that was made after it.
  return passkey.timeCreated <= time ? { hiddenBySite: true } : undefined;
}

async function apply(heard: Heard): Promise<void> {
  for (const passkey of await items.passkeysFor(heard.signal.rpId)) {
    const changes = changesFor(passkey, heard);
    if (changes) await items.update(passkey.id, changes);
  }
}

/** The signal's relying party must have been checked. */
export async function takeSignal(signal: Signal): Promise<void> {
  if (queued >= MOST_QUEUED) return;
  const heard = { signal, time: Date.now() };
  queued++;
  await inTurn(async () => {
    if (vault.dataKey) return apply(heard);
    const sealed = await sealSecret(heard);
    await held.update((all = []) => [...all, sealed].slice(-MOST_HELD));
  }).finally(() => {
    queued--;
  });
}

export const applyHeldSignals = (): Promise<void> =>
  inTurn(async () => {
    const all = await held.get();
    if (!all) return;
    for (const sealed of all) {
      const heard = await openSecret(sealed);
      if (heard) await apply(heard);
    }
    await held.set(undefined);
  });
