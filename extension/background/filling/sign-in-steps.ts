import { accountAfter, type Account } from "../../../src/errand/account.ts";
import type { Login } from "../../../src/login/login.ts";
import { siteOf } from "../../../src/url/origin.ts";
import type { Parts } from "../parts.ts";
import { inSavingTurn } from "../saving/pending-list.ts";
import { addStep, openSteps, stepsAt } from "../saving/steps.ts";
import type { PageDocument } from "../tabs/documents.ts";
import type { ChosenLogin, SignIn } from "./state.ts";

/** A sign-in may move on to a related origin in its own frame or in the page itself, but not into another frame. */
export function mayContinue(signIn: SignIn, frameId: number, origin: string | null): boolean {
  if (origin === signIn.origin) return true;
  return !!origin && siteOf(origin) === siteOf(signIn.origin) && [0, signIn.frameId].includes(frameId);
}

/** Notes that another step may follow in this tab. */
export async function noteSignIn({ session, events }: Parts, { tabId, frameId, origin }: PageDocument) {
  if (!origin) return;
  await session.signIns.set(tabId, { origin, frameId });
  await events.signInBegan.emit();
}

/** Notes whose login is being filled, and which of its steps may then be filled unasked. */
export const noteFill = (
  parts: Parts,
  document: PageDocument,
  { id, username, waitingId }: Pick<Login, "id" | "username"> & Pick<ChosenLogin, "waitingId">,
  awaits: ChosenLogin["awaits"] | null,
): Promise<void> =>
  inSavingTurn(async () => {
    const { tabId, frameId, origin } = document;
    if (!origin) return;
    await addStep(parts, document, { kind: "filled", origin, loginId: id, username });
    await parts.session.chosenLogins.set(
      tabId,
      awaits ? { id, waitingId, origin, frameId, awaits } : undefined,
    );
    if (awaits) await noteSignIn(parts, document);
  });

/** Whose sign-in is under way in a document, if any. It waits for the steps that are still being noted. */
export const signingInAt = (
  parts: Parts,
  { tabId, frameId, origin }: PageDocument,
  saved: Login[],
): Promise<Account | undefined> =>
  inSavingTurn(async () => {
    const signIn = await parts.session.signIns.get(tabId);
    if (!origin || !signIn || !mayContinue(signIn, frameId, origin)) return undefined;
    return accountAfter(await openSteps(parts, await stepsAt(parts, tabId, origin)), saved);
  });
