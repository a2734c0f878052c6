import type { Login } from "../../../src/login/record.ts";
import { siteOf } from "../../../src/vault/layout.ts";
import type { PageDocument } from "../tabs/documents.ts";
import { isSameName } from "../saving/save-plan.ts";
import { tabValue } from "../tabs/tab-memory.ts";

/** The account that a tab is signing in with, so that later steps need not ask again. */
export interface Account {
  /** Set when the user chose a saved login, not when they typed a name. */
  id?: string;
  username: string;
  origin: string;
  /** A password or a code is still to come. */
  hasNextStep: boolean;
}

export const accounts = tabValue<Account>("accounts", 5);

export async function accountAt({ tabId, origin }: PageDocument): Promise<Account | undefined> {
  const account = await accounts.get(tabId);
  return origin && account && siteOf(account.origin) === siteOf(origin) ? account : undefined;
}

export const isAccount = (login: Login, account: Account | undefined): boolean =>
  !!account && (account.id ? login.id === account.id : isSameName(login.username, account.username));

/** A name sent without a password. If it is that of the login just filled, that choice stands. */
export async function noteFirstStep(tabId: number, origin: string, username: string): Promise<void> {
  // In one step, since the next field may already be asking for its menu.
  await accounts.replace(tabId, (earlier) => {
    const id = earlier?.username === username ? earlier.id : undefined;
    return { id, username, origin, hasNextStep: true };
  });
}
