import browser from "webextension-polyfill";
import { withoutLimits } from "../../../src/record/fields/addresses.ts";
import type { Login } from "../../../src/login/login.ts";
import { createQueue } from "../../../src/queue.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import { planItems, type ItemPlan } from "../checkout/typed-items.ts";
import { isFirstLoan } from "../filling/confirmation.ts";
import { fillablesLentTo } from "../filling/fillable.ts";
import { items } from "../items/stores.ts";
import { announce } from "../runtime/announce.ts";
import { openSecret } from "../runtime/secrets.ts";
import { getSettings } from "../settings/settings.ts";
import { framesOf } from "../tabs/documents.ts";
import { offerError } from "../tabs/offer-error.ts";
import { tell } from "../tabs/page-scripts.ts";
import { showTabState } from "../tabs/toolbar.ts";
import { vault } from "../vault/store.ts";
import { pendingSaves, type PendingSave } from "./pending-store.ts";
import { mayStaySilent } from "./probe-limit.ts";
import { planSave, type SavePlan } from "./save-plan.ts";

/** A tab that closes later than this was closed by the user, who has seen the prompt. */
const SELF_CLOSING_MS = 15_000;

/** Taking a submission and presenting one must not interleave. */
export const inSavingTurn = createQueue();

/** A login that the user has agreed to lend to this origin counts as its own, so that it is not saved twice. */
async function loginsOf(origin: string): Promise<Login[]> {
  const logins = await vault.read((reader) => reader.loginsNear([origin]));
  const lent: Login[] = [];
  for (const login of await fillablesLentTo([origin])) {
    if (!login.account && !(await isFirstLoan(login, origin))) lent.push({ ...login, alsoOn: [origin] });
  }
  return [...logins, ...lent];
}

export async function planFor({
  submission: sealed,
  earlier,
  origin,
  chosenId,
}: PendingSave): Promise<SavePlan> {
  const [submission, near] = await Promise.all([sealed && openSecret(sealed), loginsOf(origin)]);
  if (!submission) throw offerError("OfferLapsed");
  const earlierName = earlier && (await openSecret(earlier.username));
  const earlierFields = (earlier?.fields && (await openSecret(earlier.fields))) ?? [];
  const fields = [...earlierFields, ...(submission.fields ?? [])];
  return planSave({ ...submission, fields }, origin, near.map(withoutLimits), {
    chosenId,
    earlierName,
    followsName: earlier?.askedForPassword,
  });
}

export async function itemPlansFor({ items: sealed = [] }: PendingSave): Promise<ItemPlan[]> {
  if (sealed.length === 0) return [];
  const [steps, wallet] = await Promise.all([Promise.all(sealed.map(openSecret)), items.wallet()]);
  const plans = steps.flatMap((typed) => planItems(typed ?? {}, wallet));
  return [...new Map(plans.map((plan) => [plan.kind, plan])).values()];
}

async function isUnwanted({ origin, topOrigin }: PendingSave): Promise<boolean> {
  const { quietSites, neverSave } = await getSettings();
  return neverSave.includes(origin) || quietSites.some((quiet) => quiet === origin || quiet === topOrigin);
}

/** The pending save, unless it turns out that there is nothing to ask. */
async function worthAsking(pending: PendingSave): Promise<PendingSave | undefined> {
  if (await isUnwanted(pending)) return undefined;
  if (pending.isCompared || !vault.dataKey) return pending;
  if (!pending.submission) return (await itemPlansFor(pending)).length > 0 ? pending : undefined;
  const { isUnchanged } = await planFor(pending);
  const isSilent = !pending.isPrivate && (await mayStaySilent(pending.origin, isUnchanged));
  return isSilent ? worthAsking({ ...pending, submission: undefined }) : { ...pending, isCompared: true };
}

/** Keeps the toolbar button and an open popup in step with a tab's pending save. */
export async function showPendingState(tabId: number): Promise<void> {
  announce("tab");
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (tab) await showTabState(tab);
}

/** Draws the tab's pending save in its top document, or refreshes the prompt that is there. */
export const presentSave = (tabId: number): Promise<void> =>
  inSavingTurn(async () => {
    const stored = await pendingSaves.get(tabId);
    const [top] = stored ? await framesOf(tabId) : [];
    if (!stored || !top) return;
    const pending = await worthAsking(stored);
    const { documentId } = top;
    const shown =
      stored.shown?.documentId === documentId ? stored.shown : { token: crypto.randomUUID(), documentId };
    // The user may have answered in the meantime.
    const kept = await pendingSaves.update(tabId, (now) => now && pending && { ...pending, shown });
    const topOrigin = toOrigin(top.url);
    const isBackAtSite =
      !!pending?.submission &&
      stored.sentIn !== documentId &&
      !!topOrigin &&
      [stored.origin, stored.action].includes(topOrigin);
    if (kept) void tell(top, "showPrompt", { token: shown.token, isBackAtSite });
    else if (!pending) void tell(top, "closePrompt", {});
    await showPendingState(tabId);
  });

/** A sign-in window closes itself. Its offer moves to the tab that opened it, or else the one now in front. */
export async function passSaveOn(closedTabId: number): Promise<void> {
  const pending = await inSavingTurn(() => pendingSaves.get(closedTabId));
  if (!pending) return;
  await pendingSaves.set(closedTabId, undefined);
  if (Date.now() - pending.sentAt > SELF_CLOSING_MS) return;
  const inFront = await browser.tabs.query({ active: true, windowType: "normal" });
  const [latest] = inFront
    .filter((tab) => tab.incognito === pending.isPrivate)
    .sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0));
  const heir = pending.openerTabId ?? latest?.id;
  if (heir === undefined) return;
  await pendingSaves.update(heir, (own) => own ?? { ...pending, openerTabId: undefined });
  await presentSave(heir);
}
