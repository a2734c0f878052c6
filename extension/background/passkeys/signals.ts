import type { Signal } from "../../../src/passkey/options.ts";
import { createQueue } from "../../../src/queue.ts";
import type { Passkey } from "../../../src/record/record.ts";
import type { Parts } from "../parts.ts";
import { shortened } from "./ceremonies.ts";
import type { ReceivedSignal } from "./state.ts";

/** Sites repeat their signals at each sign-in, so losing the oldest costs little. */
const MOST_DEFERRED = 20;

/** A page does not wait for its signals to be applied, so it could send them faster than the vault is written. */
const MOST_QUEUED = 20;
let queued = 0;

const inTurn = createQueue();

/** A site can hide a passkey and bring it back, but never delete one. */
function changesFor(passkey: Passkey, { signal, time }: ReceivedSignal): object | undefined {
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

async function apply({ vaults, reprompt }: Parts, received: ReceivedSignal): Promise<void> {
  for (const passkey of await vaults.items.passkeysFor(received.signal.rpId)) {
    const changes = changesFor(passkey, received);
    if (changes && !(await reprompt.needsPassword(passkey))) await vaults.items.update(passkey.id, changes);
  }
}

/** The signal's relying party must have been checked. */
export async function takeSignal(parts: Parts, signal: Signal): Promise<void> {
  const { vaults, session, secrets } = parts;
  if (queued >= MOST_QUEUED) return;
  const received = { signal, time: Date.now() };
  queued++;
  await inTurn(async () => {
    if (vaults.isUnlocked) return apply(parts, received);
    const sealed = await secrets.seal(received);
    await session.passkeySignals.update((all = []) => [...all, sealed].slice(-MOST_DEFERRED));
  }).finally(() => {
    queued--;
  });
}

export const applyDeferredSignals = (parts: Parts): Promise<void> =>
  inTurn(async () => {
    const all = await parts.session.passkeySignals.get();
    if (!all) return;
    for (const sealed of all) {
      const received = await parts.secrets.open(sealed);
      if (received) await apply(parts, received);
    }
    await parts.session.passkeySignals.set(undefined);
  });
