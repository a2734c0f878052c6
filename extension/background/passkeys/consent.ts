import { KeystileError } from "../../../src/errors.ts";
import type { Passkey } from "../../../src/record/record.ts";
import type { ConsentView, Outcome } from "../../messages/passkeys.ts";
import type { Parts } from "../parts.ts";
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
import type { Waiting } from "./state.ts";
import {
  allWaiting,
  closeWindow,
  finish,
  handToBrowser,
  isConditional,
  isShown,
  keep,
  needsClick,
  NOT_ALLOWED,
} from "./waiting.ts";
import { noteUnwantedWindow } from "./window-limit.ts";

const ALREADY_REGISTERED: Outcome = {
  refusal: {
    name: "InvalidStateError",
    message: "The authenticator already holds one of the excluded credentials.",
  },
};

async function passkeysToShow(parts: Parts, waiting: Waiting): Promise<Passkey[]> {
  const { request, client, chosenId } = waiting;
  if (request.method === "create") {
    return (await usablePasskeys(parts, client.rpId)).filter(
      ({ userHandle }) => userHandle === request.user.id,
    );
  }
  return (await candidatesFor(parts, waiting)).filter(({ id }) => id === (chosenId ?? id));
}

export async function viewOf(parts: Parts, waiting: Waiting): Promise<ConsentView> {
  const { request, client, document } = waiting;
  const isLocked = !parts.vaults.isUnlocked;
  const describe = async (passkey: Passkey) => ({
    ...choiceOf(passkey),
    timeCreated: passkey.timeCreated,
    needsPassword: await mustTypePassword(parts, waiting, passkey),
  });
  return {
    ...client,
    method: request.method,
    needsClickIn: needsClick(waiting)
      ? { tabId: document.tabId, documentId: document.documentId }
      : undefined,
    isPrivate: document.isPrivate,
    isLocked,
    username:
      request.method === "create" ? shortened(request.user.name || request.user.displayName) : undefined,
    isExcluded: !isLocked && (await isExcluded(parts, waiting)),
    needsPassword: await mustTypePassword(parts, waiting),
    passkeys: isLocked ? [] : await Promise.all((await passkeysToShow(parts, waiting)).map(describe)),
  };
}

async function verifyUser(
  parts: Parts,
  waiting: Waiting,
  password: string | undefined,
  passkey?: Passkey,
): Promise<void> {
  if (!(await mustTypePassword(parts, waiting, passkey))) return;
  if (!password) throw new KeystileError("PasswordNeeded", "This needs the primary password.");
  await parts.vaults.personal.checkPassword(password);
}

/** A failure leaves the request waiting, so the user can try again or turn to another device. */
export async function approve(
  parts: Parts,
  waiting: Waiting,
  passkeyId?: string,
  password?: string,
): Promise<void> {
  const { request, document } = waiting;
  if (await isExcluded(parts, waiting)) return finish(parts, waiting, ALREADY_REGISTERED);
  if (request.method === "create") {
    await verifyUser(parts, waiting, password);
    return (await isShown(document))
      ? register(parts, waiting, request)
      : finish(parts, waiting, NOT_ALLOWED);
  }
  const passkey = (await candidatesFor(parts, waiting)).find(({ id }) => id === passkeyId);
  if (!passkey) throw new KeystileError("NoSuchItem", "This passkey cannot sign in here.", "passkeyId");
  await verifyUser(parts, waiting, password, passkey);
  return (await isShown(document))
    ? signIn(parts, waiting, request, passkey)
    : finish(parts, waiting, NOT_ALLOWED);
}

export async function cancel(parts: Parts, waiting: Waiting): Promise<void> {
  if (isConditional(waiting)) {
    // The page is not told, and the menu goes on offering passkeys.
    await keep(parts, { ...waiting, windowId: undefined, chosenId: undefined, sawPassword: undefined });
    return closeWindow(waiting);
  }
  if (!waiting.hadActivation) await noteUnwantedWindow(parts, waiting.document.tabId);
  await finish(parts, waiting, NOT_ALLOWED);
}

export async function leaveSiteToBrowser(parts: Parts, waiting: Waiting): Promise<void> {
  await parts.settings.update(({ noPasskeySites }) => ({
    noPasskeySites: [...new Set([...noPasskeySites, waiting.client.origin])],
  }));
  await handToBrowser(parts, waiting);
}

/** Only an unlocked vault shows whether an open window has anything to offer. */
export async function reviewWindows(parts: Parts, sawPassword: boolean): Promise<void> {
  for (const waiting of await allWaiting(parts)) {
    if (waiting.windowId === undefined) continue;
    const isWanted =
      (await servesPasskeys(parts, waiting.client.origin)) && (await mightAnswer(parts, waiting));
    // Where the browser needs a click, only the window's own button can hand over.
    if (isWanted || needsClick(waiting)) await keep(parts, { ...waiting, sawPassword });
    else await handToBrowser(parts, waiting);
  }
}
