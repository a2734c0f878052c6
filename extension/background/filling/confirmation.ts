import type { Login } from "../../../src/login/login.ts";
import { isLent } from "../../../src/sites/sharing.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { openPopupFor } from "../tabs/open-popup.ts";
import { judgeAt } from "./page-forms.ts";
import type { PageForm } from "./state.ts";

/** A list of `<login id> <origin>`, newest first. */
const DOCUMENT = "confirmed-sites";
const KEPT = 2000;

const pairing = (id: string, origin: string | null) => `${id} ${origin}`;

async function changeConfirmations(
  { vaults, announce }: Parts,
  change: (pairings: string[]) => string[],
): Promise<void> {
  await vaults.personal.write(async (writer) => {
    await writer.setDocument(DOCUMENT, change((await writer.document<string[]>(DOCUMENT)) ?? []));
  });
  announce("tab");
}

export async function confirmedOrigins({ vaults }: Parts, id: string): Promise<string[]> {
  const pairings = (await vaults.personal.read((reader) => reader.document<string[]>(DOCUMENT))) ?? [];
  const prefix = pairing(id, "");
  return pairings.filter((one) => one.startsWith(prefix)).map((one) => one.slice(prefix.length));
}

export const removeConfirmation = (parts: Parts, id: string, origin: string): Promise<void> =>
  changeConfirmations(parts, (pairings) => pairings.filter((one) => one !== pairing(id, origin)));

/** Whether this would be the login's first use on a related origin, not its own. */
export async function needsConfirmation(parts: Parts, login: Login, target: PageForm): Promise<boolean> {
  if (judgeAt(login, target).match !== "site") return false;
  return !(await confirmedOrigins(parts, login.id)).includes(target.document.origin ?? "");
}

/** Whether this would be the login's first use on a site that only a list connects it with. */
export const isFirstLoan = async (parts: Parts, login: Login, origin: string | null): Promise<boolean> =>
  isLent(login, origin) && !(await confirmedOrigins(parts, login.id)).includes(origin ?? "");

export async function askConfirmation(
  { session, announce }: Parts,
  login: Login,
  target: PageForm,
): Promise<void> {
  await session.awaitingConfirmation.set(target.document.tabId, { id: login.id, target });
  announce("tab");
  inBackground(openPopupFor(target.document.tabId));
}

export async function rememberConfirmation(parts: Parts, login: Login, target: PageForm): Promise<void> {
  if (target.document.isPrivate || !(await needsConfirmation(parts, login, target))) return;
  const added = pairing(login.id, target.document.origin);
  await changeConfirmations(parts, (earlier) => [...new Set([added, ...earlier])].slice(0, KEPT));
}

export async function stopAwaiting({ session, announce }: Parts, tabId: number): Promise<void> {
  await session.awaitingConfirmation.set(tabId, undefined);
  announce("tab");
}
