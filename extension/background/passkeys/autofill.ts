import type { PasskeyChoice } from "../../messages/passkeys.ts";
import type { Parts } from "../parts.ts";
import type { PageDocument } from "../tabs/documents.ts";
import { signIn } from "./ceremonies.ts";
import { candidatesFor, choiceOf, mustTypePassword, servesPasskeys } from "./choices.ts";
import type { Waiting } from "./state.ts";
import { allWaiting, askInWindow, closeWindow, inTurn, isConditional } from "./waiting.ts";

async function conditionalRequestOf(
  parts: Parts,
  { documentId, origin }: PageDocument,
): Promise<Waiting | undefined> {
  const waiting = (await allWaiting(parts)).find(
    (one) => isConditional(one) && one.document.documentId === documentId,
  );
  return waiting && (await servesPasskeys(parts, origin)) ? waiting : undefined;
}

/** Whether the document has asked for passkeys to be offered beside passwords. */
export const awaitsPasskey = async (parts: Parts, document: PageDocument): Promise<boolean> =>
  (await conditionalRequestOf(parts, document)) !== undefined;

/** The rows for the menu: none while the vault is locked, or unless the document awaits a passkey. */
export async function passkeyChoicesAt(parts: Parts, document: PageDocument): Promise<PasskeyChoice[]> {
  const waiting = await conditionalRequestOf(parts, document);
  return waiting && parts.vaults.isUnlocked ? (await candidatesFor(parts, waiting)).map(choiceOf) : [];
}

/** Signs in with a passkey picked in the menu. Unless the menu was proven visible, the window asks again. */
export const choosePasskey = (
  parts: Parts,
  document: PageDocument,
  id: string,
  { wasSeen }: { wasSeen: boolean },
): Promise<void> =>
  inTurn(async () => {
    const waiting = await conditionalRequestOf(parts, document);
    const passkey = waiting && (await candidatesFor(parts, waiting)).find((candidate) => candidate.id === id);
    if (!passkey || waiting.request.method !== "get") return;
    if (wasSeen && !(await mustTypePassword(parts, waiting, passkey)))
      return signIn(parts, waiting, waiting.request, passkey);
    await closeWindow(waiting);
    await askInWindow(parts, { ...waiting, chosenId: id });
  });
