import { createQueue } from "../../../src/queue.ts";
import { siteOf } from "../../../src/vault/storage/layout.ts";
import type { Parts } from "../parts.ts";
import type { PageDocument } from "../tabs/documents.ts";
import type { SignIn } from "./state.ts";

export interface Step extends Pick<SignIn, "id" | "awaits" | "passwordField" | "fields"> {
  /** Empty keeps that of the step before. */
  username: string;
}

/** The next field may ask for its menu while a step is still being noted. */
const inTurn = createQueue();

/** A sign-in may move on to a related origin in its own frame or in the page itself, but not into another frame. */
export function mayContinue(signIn: SignIn, frameId: number, origin: string | null): boolean {
  if (origin === signIn.origin) return true;
  return !!origin && siteOf(origin) === siteOf(signIn.origin) && [0, signIn.frameId].includes(frameId);
}

async function continuedAt(
  { session }: Parts,
  { tabId, frameId, origin }: PageDocument,
): Promise<SignIn | undefined> {
  const signIn = await session.signIns.get(tabId);
  return signIn && mayContinue(signIn, frameId, origin) ? signIn : undefined;
}

export const signInAt = (parts: Parts, document: PageDocument): Promise<SignIn | undefined> =>
  inTurn(() => continuedAt(parts, document));

/** Under the same name, the login that was chosen in an earlier step is kept. */
export const noteStep = (parts: Parts, document: PageDocument, { username, ...step }: Step): Promise<void> =>
  inTurn(async () => {
    const { tabId, frameId, origin } = document;
    if (!origin) return;
    const earlier = step.id ? undefined : await continuedAt(parts, document);
    const earlierName =
      earlier && parts.vaults.isUnlocked ? await parts.secrets.open(earlier.username) : undefined;
    const isSame = earlier && (!username || username === earlierName);
    const account = isSame ? earlier : { id: step.id, username: await parts.secrets.seal(username) };
    await parts.session.signIns.set(tabId, {
      ...step,
      id: account.id,
      username: account.username,
      origin,
      frameId,
    });
  });
