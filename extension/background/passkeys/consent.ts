import { KeystileError } from "../../../src/errors.ts";
import type { Passkey } from "../../../src/record/record.ts";
import type { ConsentView, Outcome } from "../../messages/passkeys.ts";
import { updateSettings } from "../settings/settings.ts";
import { vault } from "../vault/store.ts";
import { register, shortened, signIn } from "./ceremonies.ts";
import {
  candidatesFor,
  choiceOf,
  isExcluded,
  mightAnswer,
  mustTypePassword,
  servesPasskeys,
  usablePasskeys,
} from "./choices.ts";
import { noteUnwantedWindow } from "./window-limit.ts";
import {
  allWaiting,
  closeWindow,
  finish,
  handToBrowser,
  isConditional,
  isShown,
  keep,
  NOT_ALLOWED,
  type Waiting,
} from "./waiting.ts";

const ALREADY_REGISTERED: Outcome = {
  refusal: {
    name: "InvalidStateError",
    message: "The authenticator already holds one of the excluded credentials.",
  },
};

async function passkeysToShow(waiting: Waiting): Promise<Passkey[]> {
  const { request, client, chosenId } = waiting;
  if (request.method === "create") {
    return (await usablePasskeys(client.rpId)).filter(({ userHandle }) => userHandle === request.user.id);
  }
  return (await candidatesFor(waiting)).filter(({ id }) => id === (chosenId ?? id));
}

export async function viewOf(waiting: Waiting): Promise<ConsentView> {
  const { request, client, document } = waiting;
  const isLocked = !vault.dataKey;
  const describe = async (passkey: Passkey) => ({
    ...choiceOf(passkey),
    timeCreated: passkey.timeCreated,
    needsPassword: await mustTypePassword(waiting, passkey),
  });
  return {
    ...client,
    method: request.method,
    isPrivate: document.isPrivate,
    isLocked,
    username:
      request.method === "create" ? shortened(request.user.name || request.user.displayName) : undefined,
    isExcluded: !isLocked && (await isExcluded(waiting)),
    needsPassword: await mustTypePassword(waiting),
    passkeys: isLocked ? [] : await Promise.all((await passkeysToShow(waiting)).map(describe)),
  };
}

async function verifyUser(waiting: Waiting, password: string | undefined, passkey?: Passkey): Promise<void> {
  if (!(await mustTypePassword(waiting, passkey))) return;
  if (!password) throw new KeystileError("PasswordNeeded", "This needs the primary password.");
  await vault.checkPassword(password);
}

/** A failure leaves the request waiting, so the user can try again or turn to another device. */
export async function approve(waiting: Waiting, passkeyId?: string, password?: string): Promise<void> {
  const { request, document } = waiting;
  if (await isExcluded(waiting)) return finish(waiting, ALREADY_REGISTERED);
  if (request.method === "create") {
    await verifyUser(waiting, password);
    return (await isShown(document)) ? register(waiting, request) : finish(waiting, NOT_ALLOWED);
  }
  const passkey = (await candidatesFor(waiting)).find(({ id }) => id === passkeyId);
  if (!passkey) throw new KeystileError("NoSuchItem", "This passkey cannot sign in here.", "passkeyId");
  await verifyUser(waiting, password, passkey);
  return (await isShown(document)) ? signIn(waiting, request, passkey) : finish(waiting, NOT_ALLOWED);
}

export async function cancel(waiting: Waiting): Promise<void> {
  if (isConditional(waiting)) {
    // The page never hears of it, and the menu goes on offering passkeys.
    await keep({ ...waiting, windowId: undefined, chosenId: undefined, sawPassword: undefined });
    return closeWindow(waiting);
  }
  if (!waiting.wasInvited) await noteUnwantedWindow(waiting.document.tabId);
  await finish(waiting, NOT_ALLOWED);
}

export async function leaveSiteToBrowser(waiting: Waiting): Promise<void> {
  await updateSettings(({ noPasskeySites }) => ({
    noPasskeySites: [...new Set([...noPasskeySites, waiting.client.origin])],
  }));
  await handToBrowser(waiting);
}

/** Only an unlocked vault shows whether an open window has anything to offer. */
export async function reviewWindows(sawPassword: boolean): Promise<void> {
  for (const waiting of await allWaiting()) {
    if (waiting.windowId === undefined) continue;
    const isWanted = (await servesPasskeys(waiting.client.origin)) && (await mightAnswer(waiting));
    if (isWanted) await keep({ ...waiting, sawPassword });
    else await handToBrowser(waiting);
  }
}
