import browser from "webextension-polyfill";
import type { Login } from "../../../src/login/login.ts";
import { createQueue } from "../../../src/queue.ts";
import { withoutLimits } from "../../../src/record/fields/addresses.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import { planItems, type ItemPlan } from "../checkout/typed-items.ts";
import { isFirstLoan } from "../filling/confirmation.ts";
import { fillablesLentTo } from "../filling/fillable.ts";
import type { Parts } from "../parts.ts";
import { framesOf } from "../tabs/documents.ts";
import { offerError } from "../tabs/offer-error.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { showTabState } from "../tabs/toolbar.ts";
import { mayStaySilent } from "./probe-limit.ts";
import { planSave, type SavePlan } from "./save-plan.ts";
import type { PendingSave } from "./state.ts";

/** A tab that closes later than this was closed by the user, who has seen the prompt. */
const SELF_CLOSING_MS = 15_000;

/** Taking a submission and presenting one must not interleave. */
export const inSavingTurn = createQueue();

/** A login that the user has agreed to lend to this origin counts as its own, so that it is not saved twice. */
async function loginsOf(parts: Parts, origin: string): Promise<Login[]> {
  const logins = await parts.vaults.loginsNear([origin]);
  const lent: Login[] = [];
  for (const login of await fillablesLentTo(parts, [origin])) {
    if (!login.account && !(await isFirstLoan(parts, login, origin)))
      lent.push({ ...login, alsoOn: [origin] });
  }
  return [...logins, ...lent];
}

export async function planFor(
  parts: Parts,
  { submission: sealed, earlier, origin, chosenId }: PendingSave,
): Promise<SavePlan> {
  const { secrets } = parts;
  const [submission, near] = await Promise.all([sealed && secrets.open(sealed), loginsOf(parts, origin)]);
  if (!submission) throw offerError("OfferLapsed");
  const earlierName = earlier && (await secrets.open(earlier.username));
  const earlierFields = (earlier?.fields && (await secrets.open(earlier.fields))) ?? [];
  const fields = [...earlierFields, ...(submission.fields ?? [])];
  return planSave({ ...submission, fields }, origin, near.map(withoutLimits), {
    chosenId,
    earlierName,
    followsName: earlier?.askedForPassword,
  });
}

export async function itemPlansFor(
  { vaults, secrets }: Parts,
  { items: sealed = [] }: PendingSave,
): Promise<ItemPlan[]> {
  if (sealed.length === 0) return [];
  const [steps, wallet] = await Promise.all([Promise.all(sealed.map(secrets.open)), vaults.items.wallet()]);
  const plans = steps.flatMap((typed) => planItems(typed ?? {}, wallet));
  return [...new Map(plans.map((plan) => [plan.kind, plan])).values()];
}

async function isUnwanted({ settings }: Parts, { origin, topOrigin }: PendingSave): Promise<boolean> {
  const { quietSites, neverSave } = await settings.get();
  return neverSave.includes(origin) || quietSites.some((quiet) => quiet === origin || quiet === topOrigin);
}

/** The pending save, unless it turns out that there is nothing to ask. */
async function worthAsking(parts: Parts, pending: PendingSave): Promise<PendingSave | undefined> {
  if (await isUnwanted(parts, pending)) return undefined;
  if (pending.isCompared || !parts.vaults.isUnlocked) return pending;
  if (!pending.submission) return (await itemPlansFor(parts, pending)).length > 0 ? pending : undefined;
  const { isUnchanged } = await planFor(parts, pending);
  const isSilent = !pending.isPrivate && (await mayStaySilent(parts, pending.origin, isUnchanged));
  return isSilent
    ? worthAsking(parts, { ...pending, submission: undefined })
    : { ...pending, isCompared: true };
}

/** Keeps the toolbar button and an open popup in step with a tab's pending save. */
export async function showPendingState(parts: Parts, tabId: number): Promise<void> {
  parts.announce("tab");
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (tab) await showTabState(parts, tab);
}

/** Draws the tab's pending save in its top document, or refreshes the prompt that is there. */
export const presentSave = (parts: Parts, tabId: number): Promise<void> =>
  inSavingTurn(async () => {
    const stored = await parts.session.pendingSaves.get(tabId);
    const [top] = stored ? await framesOf(tabId) : [];
    if (!stored || !top) return;
    const pending = await worthAsking(parts, stored);
    const { documentId } = top;
    const shown =
      stored.shown?.documentId === documentId ? stored.shown : { token: crypto.randomUUID(), documentId };
    // The user may have answered in the meantime.
    const kept = await parts.session.pendingSaves.update(
      tabId,
      (now) => now && pending && { ...pending, shown },
    );
    const topOrigin = toOrigin(top.url);
    const isBackAtSite =
      !!pending?.submission &&
      stored.sentIn !== documentId &&
      !!topOrigin &&
      [stored.origin, stored.action].includes(topOrigin);
    if (kept) void sendCommand(top, "showPrompt", { token: shown.token, isBackAtSite });
    else if (!pending) void sendCommand(top, "closePrompt", {});
    await showPendingState(parts, tabId);
  });

/** A sign-in window closes itself. Its offer moves to the tab that opened it, or else the one now in front. */
export async function passSaveOn(parts: Parts, closedTabId: number): Promise<void> {
  const { session } = parts;
  const pending = await inSavingTurn(() => session.pendingSaves.get(closedTabId));
  if (!pending) return;
  await session.pendingSaves.set(closedTabId, undefined);
  if (Date.now() - pending.sentAt > SELF_CLOSING_MS) return;
  const inFront = await browser.tabs.query({ active: true, windowType: "normal" });
  const [latest] = inFront
    .filter((tab) => tab.incognito === pending.isPrivate)
    .sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0));
  const nextTabId = pending.openerTabId ?? latest?.id;
  if (nextTabId === undefined) return;
  await session.pendingSaves.update(nextTabId, (own) => own ?? { ...pending, openerTabId: undefined });
  await presentSave(parts, nextTabId);
}
