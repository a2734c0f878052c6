import { getAssertion, makeCredential } from "../../../src/passkey/authenticator.ts";
import { ES256 } from "../../../src/passkey/keys.ts";
import { algorithmFor, type CreateRequest, type GetRequest } from "../../../src/passkey/options.ts";
import type { Passkey } from "../../../src/record/record.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Waiting } from "./state.ts";
import { finish } from "./waiting.ts";

const LONGEST_NAME = 256;

/** The specification lets an authenticator shorten names, which a site could make as long as it likes. */
export const shortened = (name: string): string => name.slice(0, LONGEST_NAME).toWellFormed();

export async function register(parts: Parts, waiting: Waiting, request: CreateRequest): Promise<void> {
  const { client } = waiting;
  const algorithm = algorithmFor(request) ?? ES256;
  const { credential, json } = await makeCredential(request, client, algorithm);
  // On disk first: a site must never hold a public key whose private half could still be lost.
  await parts.vaults.items.add({
    kind: "passkey",
    ...credential,
    algorithm,
    rpId: client.rpId,
    rpName: shortened(request.rp.name),
    username: shortened(request.user.name),
    userDisplayName: shortened(request.user.displayName),
  });
  await finish(parts, waiting, { credential: json });
}

export async function signIn(
  parts: Parts,
  waiting: Waiting,
  request: GetRequest,
  passkey: Passkey,
): Promise<void> {
  // An imported passkey may have been counting. Its site then refuses any count that it has seen before.
  const counter = passkey.counter && passkey.counter + 1;
  const credential = await getAssertion(request, waiting.client, { ...passkey, counter });
  if (counter) await parts.vaults.items.update(passkey.id, { counter });
  await finish(parts, waiting, { credential });
  if (!waiting.document.isPrivate) inBackground(parts.vaults.items.touch(passkey.id));
}
