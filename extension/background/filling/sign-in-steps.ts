import type { NamedValue } from "../../../src/forms/types.ts";
import { createQueue } from "../../../src/queue.ts";
import { siteOf } from "../../../src/vault/storage/layout.ts";
import { openSecret, sealSecret, type Sealed } from "../runtime/secrets.ts";
import type { PageDocument } from "../tabs/documents.ts";
import { tabMemory } from "../tabs/tab-memory.ts";
import { vault } from "../vault/store.ts";

/** A sign-in that is under way in a tab, so that its later steps need not ask whose it is. */
export interface SignIn {
  /** Set when the user chose a saved login, not when they typed a name. */
  id?: string;
  username: Sealed<string>;
  origin: string;
  frameId: number;
  awaits: "password" | "code" | null;
  /** The name of the field that the password was sent from, once it has been. */
  passwordField?: string;
  /** What else the first step asked for, such as a company. */
  fields?: Sealed<NamedValue[]>;
}

export interface Step extends Pick<SignIn, "id" | "awaits" | "passwordField" | "fields"> {
  /** Empty keeps that of the step before. */
  username: string;
}

export const signIns = tabMemory<SignIn>("sign-ins", 5);
/** The next field may ask for its menu while a step is still being noted. */
const inTurn = createQueue();

/** A sign-in may move on to a related origin in its own frame or in the page itself, but not into another frame. */
export function mayContinue(signIn: SignIn, frameId: number, origin: string | null): boolean {
  if (origin === signIn.origin) return true;
  return !!origin && siteOf(origin) === siteOf(signIn.origin) && [0, signIn.frameId].includes(frameId);
}

async function continuedAt({ tabId, frameId, origin }: PageDocument): Promise<SignIn | undefined> {
  const signIn = await signIns.get(tabId);
  return signIn && mayContinue(signIn, frameId, origin) ? signIn : undefined;
}

export const signInAt = (document: PageDocument): Promise<SignIn | undefined> =>
  inTurn(() => continuedAt(document));

/** Under the same name, the login that was chosen in an earlier step stands. */
export const noteStep = (document: PageDocument, { username, ...step }: Step): Promise<void> =>
  inTurn(async () => {
    const { tabId, frameId, origin } = document;
    if (!origin) return;
    const earlier = step.id ? undefined : await continuedAt(document);
    const earlierName = earlier && vault.dataKey ? await openSecret(earlier.username) : undefined;
    const isSame = earlier && (!username || username === earlierName);
    const account = isSame ? earlier : { id: step.id, username: await sealSecret(username) };
    await signIns.set(tabId, { ...step, id: account.id, username: account.username, origin, frameId });
  });
