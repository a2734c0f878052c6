import type { Login } from "../../../src/login/login.ts";
import { isLent } from "../../../src/sites/sharing.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { openPopupFor } from "../tabs/open-popup.ts";
import { tabMemory } from "../tabs/tab-memory.ts";
import { vault } from "../vault/store.ts";
import { judgeAt, type PageForm } from "./page-forms.ts";

/** A list of `<login id> <origin>`, newest first. */
const DOCUMENT = "confirmed-sites";
const KEPT = 2000;

/** A choice that waits for the user's word in the popup, where no page can draw. */
export interface AwaitedChoice {
  id: string;
  target: PageForm;
}

export const awaiting = tabMemory<AwaitedChoice>("awaiting-confirmation", 2);

const pairing = (id: string, origin: string | null) => `${id} ${origin}`;

async function changeConfirmations(change: (pairings: string[]) => string[]): Promise<void> {
  await vault.write(async (writer) => {
    await writer.setDocument(DOCUMENT, change((await writer.document<string[]>(DOCUMENT)) ?? []));
  });
  announce("tab");
}

export async function confirmedOrigins(id: string): Promise<string[]> {
  const pairings = (await vault.read((reader) => reader.document<string[]>(DOCUMENT))) ?? [];
  const prefix = pairing(id, "");
  return pairings.filter((one) => one.startsWith(prefix)).map((one) => one.slice(prefix.length));
}

export const removeConfirmation = (id: string, origin: string): Promise<void> =>
  changeConfirmations((pairings) => pairings.filter((one) => one !== pairing(id, origin)));

/** Whether this would be the login's first use on a related origin, not its own. */
export async function needsConfirmation(login: Login, target: PageForm): Promise<boolean> {
  if (judgeAt(login, target).match !== "site") return false;
  return !(await confirmedOrigins(login.id)).includes(target.document.origin ?? "");
}

/** Whether this would be the login's first use on a site that only a list connects it with. */
export const isFirstLoan = async (login: Login, origin: string | null): Promise<boolean> =>
  isLent(login, origin) && !(await confirmedOrigins(login.id)).includes(origin ?? "");

export async function askConfirmation(login: Login, target: PageForm): Promise<void> {
  await awaiting.set(target.document.tabId, { id: login.id, target });
  announce("tab");
  inBackground(openPopupFor(target.document.tabId));
}

export async function rememberConfirmation(login: Login, target: PageForm): Promise<void> {
  if (target.document.isPrivate || !(await needsConfirmation(login, target))) return;
  const added = pairing(login.id, target.document.origin);
  await changeConfirmations((earlier) => [...new Set([added, ...earlier])].slice(0, KEPT));
}

export async function stopAwaiting(tabId: number): Promise<void> {
  await awaiting.set(tabId, undefined);
  announce("tab");
}
