import browser from "webextension-polyfill";
import type { Submission } from "../../../src/forms/submission.ts";
import { createQueue } from "../../../src/queue.ts";
import { getSettings } from "../settings/settings.ts";
import { vault } from "../vault/store.ts";
import type { Sender } from "../runtime/topic.ts";
import { accountAt, accounts, noteFirstStep } from "../filling/sign-in-steps.ts";
import { documentOf, framesOf, tell, topOriginOf } from "../tabs/documents.ts";
import { mayStaySilent } from "./probe-limit.ts";
import { planSave, type SavePlan } from "./save-plan.ts";
import { loginsNear } from "../filling/tab-forms.ts";
import { tabValue } from "../tabs/tab-memory.ts";

export interface PendingSave {
  submission: Submission;
  origin: string;
  topOrigin: string | null;
  chosenId?: string;
  sentAt: number;
  openerTabId?: number;
  /** It has been compared with the vault, which cannot be done while that is locked. */
  isCompared?: boolean;
  /** The top document when the form was sent. */
  sentIn?: string;
  /** The prompt's token, good only while this document is the tab's. */
  shown?: { token: string; documentId: string };
}

/** Most forms load another page within this time, and a prompt before that would only flash. */
const SETTLING_MS = 500;
/** A tab that closes later than this was closed by the user, who has seen the prompt. */
const SELF_CLOSING_MS = 15_000;

export const pendingSaves = tabValue<PendingSave>("pending-saves", 10);
const inTurn = createQueue();

export const planFor = async ({ submission, origin, chosenId }: PendingSave): Promise<SavePlan> =>
  planSave(submission, origin, await loginsNear(origin), chosenId);

async function isUnwanted({ origin, topOrigin }: PendingSave): Promise<boolean> {
  const { quietSites, neverSave } = await getSettings();
  return neverSave.includes(origin) || quietSites.some((quiet) => quiet === origin || quiet === topOrigin);
}

/** The pending save, unless it turns out that there is nothing to ask. */
async function worthAsking(pending: PendingSave): Promise<PendingSave | undefined> {
  if (await isUnwanted(pending)) return undefined;
  if (pending.isCompared || !vault.dataKey) return pending;
  const isSilent = await mayStaySilent(pending.origin, (await planFor(pending)).isUnchanged);
  return isSilent ? undefined : { ...pending, isCompared: true };
}

/** Draws the tab's pending save in its top document, or refreshes the prompt that is there. */
export const presentSave = (tabId: number): Promise<void> =>
  inTurn(async () => {
    const stored = await pendingSaves.get(tabId);
    const [top] = stored ? await framesOf(tabId) : [];
    if (!stored || !top) return;
    const pending = await worthAsking(stored);
    const { documentId } = top;
    const shown =
      stored.shown?.documentId === documentId ? stored.shown : { token: crypto.randomUUID(), documentId };
    // The user may have answered in the meantime.
    const kept = await pendingSaves.update(tabId, (now) => now && pending && { ...pending, shown });
    if (kept)
      void tell(top, "showPrompt", { token: shown.token, hasNavigated: stored.sentIn !== documentId });
    else if (!pending) void tell(top, "closePrompt", {});
  });

export async function takeSubmission(sent: Submission, sender: Sender): Promise<true> {
  const document = documentOf(sender);
  const { tabId, origin } = document;
  const { incognito, openerTabId } = sender.tab ?? {};
  if (!origin) return true;
  if (!sent.password && !sent.newPassword)
    return noteFirstStep(tabId, origin, sent.username).then(() => true);
  if (incognito) return true;

  await inTurn(async () => {
    const [account, state, [top]] = await Promise.all([accountAt(document), vault.state(), framesOf(tabId)]);
    if (state === "absent") return;
    const username = sent.username || (account?.hasNextStep ? account.username : "");
    const earlier = await pendingSaves.get(tabId);
    if (earlier && top) void tell(top, "closePrompt", {});
    await pendingSaves.set(tabId, {
      submission: { ...sent, username },
      origin,
      topOrigin: topOriginOf(sender),
      chosenId: account?.id,
      sentAt: Date.now(),
      openerTabId,
      sentIn: document.frameId ? top?.documentId : document.documentId,
    });
    // A code may follow a typed password too.
    await accounts.set(tabId, {
      id: account?.username === username ? account.id : undefined,
      username,
      origin,
      hasNextStep: true,
    });
  });

  await new Promise((resolve) => setTimeout(resolve, SETTLING_MS));
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (!tab) await passSaveOn(tabId);
  else if (!tab.pendingUrl) await presentSave(tabId);
  return true;
}

/** A sign-in window closes itself. Its offer moves to the tab that opened it, or else the one now in front. */
export async function passSaveOn(closedTabId: number): Promise<void> {
  const pending = await inTurn(() => pendingSaves.get(closedTabId));
  if (!pending) return;
  await pendingSaves.set(closedTabId, undefined);
  if (Date.now() - pending.sentAt > SELF_CLOSING_MS) return;
  const inFront = (await browser.tabs.query({ active: true, windowType: "normal" })).filter(
    (tab) => !tab.incognito,
  );
  const [latest] = inFront.sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0));
  const heir = pending.openerTabId ?? latest?.id;
  if (heir === undefined) return;
  await pendingSaves.update(heir, (own) => own ?? { ...pending, openerTabId: undefined });
  await presentSave(heir);
}
