import browser from "webextension-polyfill";
import { siteOf, toOrigin } from "../../../src/url/origin.ts";
import type { Parts } from "../parts.ts";
import { framesOf, type Frame } from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { showTabState, showTabStates } from "../tabs/toolbar.ts";
import { reviewPending } from "./offers.ts";
import { allPending, changePending, inSavingTurn, pendingIn } from "./pending-list.ts";
import type { PendingSave } from "./state.ts";

/** A tab that closes later than this was closed by the user. */
const SELF_CLOSING_MS = 15_000;

const siteAt = (address: string | null = "") => siteOf(toOrigin(address ?? "") ?? "");

function mayDraw(
  { origin, topOrigin, landingSite, drawAt = 0, isPostponed }: PendingSave,
  top: Frame,
): boolean {
  const sites = [siteAt(origin), siteAt(topOrigin), landingSite].filter(Boolean);
  return sites.includes(siteAt(top.url)) && !isPostponed && drawAt <= Date.now();
}

/** Call it in the saving turn. */
export async function closePrompt({ session }: Parts, tabId: number): Promise<void> {
  const shown = await session.prompts.get(tabId);
  if (!shown) return;
  await session.prompts.set(tabId, undefined);
  void sendCommand({ tabId, frameId: 0, documentId: shown.documentId }, "closePrompt", {});
}

async function draw(parts: Parts, top: Frame, { id: pendingId }: PendingSave): Promise<void> {
  const { tabId, documentId } = top;
  const shown = await parts.session.prompts.get(tabId);
  const isShown = shown?.documentId === documentId && shown.pendingId === pendingId;
  const token = isShown ? shown.token : crypto.randomUUID();
  await parts.session.prompts.set(tabId, { token, documentId, pendingId });
  void sendCommand(top, "showPrompt", { token });
}

/** Draws or refreshes the first prompt that belongs on a tab's page, and keeps the toolbar and the popup in step. */
export const presentSaves = (parts: Parts, tabId: number): Promise<void> =>
  inSavingTurn(async () => {
    await reviewPending(parts);
    const [tab, [top]] = await Promise.all([browser.tabs.get(tabId).catch(() => undefined), framesOf(tabId)]);
    if (!tab) return;
    const next = top && (await pendingIn(parts, tab)).find((pending) => mayDraw(pending, top));
    await (next ? draw(parts, top, next) : closePrompt(parts, tabId));
    parts.announce("tab");
    await showTabState(parts, tab);
  });

/** As `presentSaves`, for a tab that may have nothing to do with saving. */
export async function presentAnySaves(parts: Parts, tabId: number): Promise<void> {
  const all = await allPending(parts);
  if (all.some((pending) => (pending.tabId ?? tabId) === tabId)) await presentSaves(parts, tabId);
}

/** After a lock, an unlock or an answer, every prompt may show the wrong thing. */
export async function refreshPrompts(parts: Parts): Promise<void> {
  const [all, showing] = await Promise.all([allPending(parts), parts.session.prompts.tabIds()]);
  if (all.length + showing.length === 0) return;
  await inSavingTurn(() => reviewPending(parts));
  const inFront = await browser.tabs.query({ active: true });
  const owners = [
    ...all.map(({ tabId, openerTabId }) => tabId ?? openerTabId),
    ...inFront.map(({ id }) => id),
  ];
  const tabIds = new Set([...showing, ...owners.filter((id) => id !== undefined)]);
  await Promise.all([...tabIds].map((tabId) => presentSaves(parts, tabId)));
  parts.announce("tab");
  await showTabStates(parts);
}

/** A closed tab's logins wait in every tab. A sign-in window that closes itself leads back to the page that opened it. */
export async function passSavesOn(parts: Parts, closedTabId: number): Promise<void> {
  const all = await inSavingTurn(() => allPending(parts));
  if (!all.some(({ tabId, isPrivate }) => tabId === closedTabId || isPrivate)) return;
  const tabs = (await browser.tabs.query({})).filter(({ id }) => id !== closedTabId);
  const passOn = (pending: PendingSave): PendingSave[] => {
    if (pending.isPrivate && !tabs.some(({ incognito }) => incognito)) return [];
    if (pending.tabId !== closedTabId) return [pending];
    const opener = tabs.find(({ id }) => id === pending.openerTabId);
    const rest = { ...pending, tabId: undefined, drawAt: 0 };
    if (opener && Date.now() - pending.sentAt <= SELF_CLOSING_MS)
      return [{ ...rest, landingSite: siteAt(opener.url) }];
    return pending.errand && pending.errand.sent.answer !== "refused" ? [rest] : [];
  };
  await inSavingTurn(() => changePending(parts, (now) => now.flatMap(passOn)));
  await refreshPrompts(parts);
}
