import type { PasskeyChoice } from "../../messages/passkeys.ts";
import type { PageDocument } from "../tabs/documents.ts";
import { vault } from "../vault/store.ts";
import { signIn } from "./ceremonies.ts";
import { candidatesFor, choiceOf, mustTypePassword, servesPasskeys } from "./choices.ts";
import { allWaiting, askInWindow, closeWindow, inTurn, isConditional, type Waiting } from "./waiting.ts";

async function conditionalRequestOf({ documentId, origin }: PageDocument): Promise<Waiting | undefined> {
  const waiting = (await allWaiting()).find(
    (one) => isConditional(one) && one.document.documentId === documentId,
  );
  return waiting && (await servesPasskeys(origin)) ? waiting : undefined;
}

/** Whether the document has asked for passkeys to be offered beside passwords. */
export const awaitsPasskey = async (document: PageDocument): Promise<boolean> =>
  (await conditionalRequestOf(document)) !== undefined;

/** The rows for the menu: none while the vault is locked, or unless the document awaits a passkey. */
export async function passkeyChoicesAt(document: PageDocument): Promise<PasskeyChoice[]> {
  const waiting = await conditionalRequestOf(document);
  return waiting && vault.dataKey ? (await candidatesFor(waiting)).map(choiceOf) : [];
}

/** Signs in with a passkey picked in the menu. Unless the menu was proven visible, the window asks again. */
export const choosePasskey = (
  document: PageDocument,
  id: string,
  { wasSeen }: { wasSeen: boolean },
): Promise<void> =>
  inTurn(async () => {
    const waiting = await conditionalRequestOf(document);
    const passkey = waiting && (await candidatesFor(waiting)).find((candidate) => candidate.id === id);
    if (!passkey || waiting.request.method !== "get") return;
    if (wasSeen && !(await mustTypePassword(waiting, passkey)))
      return signIn(waiting, waiting.request, passkey);
    await closeWindow(waiting);
    await askInWindow({ ...waiting, chosenId: id });
  });
