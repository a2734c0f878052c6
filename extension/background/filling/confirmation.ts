import type { Login } from "../../../src/login/record.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { vault } from "../vault/store.ts";
import { openPopupFor } from "../tabs/open-popup.ts";
import { judgeAt, type Place } from "./tab-forms.ts";
import { tabValue } from "../tabs/tab-memory.ts";

const DOCUMENT = "confirmed-sites";
const KEPT = 2000;

/** A choice that waits for the user's word in the popup, where no page can draw. */
export interface AwaitedChoice {
  id: string;
  place: Place;
}

export const awaiting = tabValue<AwaitedChoice>("awaiting-confirmation", 2);

const pairing = (login: Login, { document }: Place) => `${login.id} ${document.origin}`;

/** Whether this would be the login's first use on a related origin, not its own. */
export async function needsConfirmation(login: Login, place: Place): Promise<boolean> {
  if (judgeAt(login, place).match !== "site") return false;
  const confirmed = await vault.read((reader) => reader.document<string[]>(DOCUMENT));
  return !confirmed?.includes(pairing(login, place));
}

export async function askConfirmation(login: Login, place: Place): Promise<void> {
  await awaiting.set(place.document.tabId, { id: login.id, place });
  announce("tab");
  inBackground(openPopupFor(place.document.tabId));
}

export async function rememberConfirmation(login: Login, place: Place): Promise<void> {
  if (!(await needsConfirmation(login, place))) return;
  await vault.write(async (writer) => {
    const earlier = (await writer.document<string[]>(DOCUMENT)) ?? [];
    await writer.setDocument(DOCUMENT, [pairing(login, place), ...earlier].slice(0, KEPT));
  });
}

export async function stopAwaiting(tabId: number): Promise<void> {
  await awaiting.set(tabId, undefined);
  announce("tab");
}
