import type { Passkey } from "../../../src/record/record.ts";
import type { PasskeyChoice } from "../../messages/passkeys.ts";
import type { Parts } from "../parts.ts";
import type { Waiting } from "./state.ts";

/** Whether Keystile takes part in this origin's passkey requests at all. */
export async function servesPasskeys({ vaults, settings }: Parts, origin: string | null): Promise<boolean> {
  if ((await vaults.personal.state()) === "absent") return false;
  const { offerPasskeys, noPasskeySites } = await settings.get();
  return offerPasskeys && !noPasskeySites.includes(origin ?? "");
}

const lastSeen = ({ timeLastUsed, timeCreated }: Passkey) => Math.max(timeLastUsed, timeCreated);

/** The latest first. One that was made again for the same account so comes before the one it replaced. */
export async function usablePasskeys({ vaults }: Parts, rpId: string): Promise<Passkey[]> {
  return (await vaults.items.passkeysFor(rpId))
    .filter(({ privateKey, archived, hiddenBySite }) => privateKey && !archived && !hiddenBySite)
    .sort((a, b) => lastSeen(b) - lastSeen(a));
}

/** The passkeys that could sign in for a request. The transports that a site lists are too often wrong to count. */
export async function candidatesFor(parts: Parts, { request, client }: Waiting): Promise<Passkey[]> {
  if (request.method !== "get") return [];
  const listed = request.allowCredentials;
  return (await usablePasskeys(parts, client.rpId)).filter(({ credentialId, discoverable }) =>
    listed.length > 0 ? listed.includes(credentialId) : discoverable,
  );
}

export async function isExcluded(parts: Parts, { request, client }: Waiting): Promise<boolean> {
  if (request.method !== "create") return false;
  return (await usablePasskeys(parts, client.rpId)).some(({ credentialId }) =>
    request.excludeCredentials.includes(credentialId),
  );
}

/** While the vault is locked its passkeys are unknown, so this is true. */
export async function mightAnswer(parts: Parts, waiting: Waiting): Promise<boolean> {
  return (
    !parts.vaults.isUnlocked ||
    waiting.request.method === "create" ||
    (await candidatesFor(parts, waiting)).length > 0
  );
}

/**
 * A page that wants an immediate answer learns whether there is a passkey. So, as in Chromium, it is told only after
 * a click, outside frames of other origins and private windows, and without naming the passkeys that it means.
 */
export async function hasReasonToAsk(parts: Parts, waiting: Waiting): Promise<boolean> {
  const { request, hadActivation, client, document } = waiting;
  if (request.method === "get" && request.immediate) {
    const isProbe = !hadActivation || client.topOrigin || request.allowCredentials.length > 0;
    if (isProbe || document.isPrivate || !parts.vaults.isUnlocked) return false;
  }
  return mightAnswer(parts, waiting);
}

/** An unlocked vault verifies the user, unless the settings or the passkey ask for more. */
export async function mustTypePassword(
  { settings, reprompt }: Parts,
  { sawPassword }: Waiting,
  passkey?: Passkey,
): Promise<boolean> {
  if (sawPassword) return false;
  return (
    (await settings.get()).passkeysNeedPassword || (passkey !== undefined && reprompt.needsPassword(passkey))
  );
}

export const choiceOf = ({ id, username, userDisplayName, title, rpId }: Passkey): PasskeyChoice => ({
  id,
  username: username || (userDisplayName ?? ""),
  title,
  rpId,
});
