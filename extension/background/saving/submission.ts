import browser from "webextension-polyfill";
import { passwordOf, type Sent } from "../../../src/errand/evidence.ts";
import { siteOf } from "../../../src/url/origin.ts";
import type { Submission } from "../../../src/forms/submission.ts";
import { loginsFor } from "../filling/hints.ts";
import { noteSignIn } from "../filling/sign-in-steps.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, topOriginOf } from "../tabs/documents.ts";
import { addPending, amendPending, inSavingTurn } from "./pending-list.ts";
import { closePrompt, passSavesOn, presentAnySaves } from "./prompt.ts";
import { expectRedirects, followRedirects } from "./redirects.ts";
import type { PendingSave } from "./state.ts";
import { addStep, resetRequestsAt, stepsAt } from "./steps.ts";

/** Most forms load another page within this time, and a prompt before that would only flash. */
const SETTLING_MS = 500;
/** Where there is a password to lose, the prompt waits this long for the site to refuse the new one. */
const ANSWER_MS = 3000;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** A pending save with nothing in it yet. */
export function newPending(origin: string, sender: Sender): PendingSave {
  const { tabId, isPrivate } = documentOf(sender);
  return {
    id: crypto.randomUUID(),
    origin,
    topOrigin: topOriginOf(sender),
    isPrivate,
    tabId,
    openerTabId: sender.tab?.openerTabId,
    sentAt: Date.now(),
    drawAt: Date.now() + SETTLING_MS,
  };
}

async function takeName(parts: Parts, sent: Sent, sender: Sender): Promise<void> {
  const document = documentOf(sender);
  const previous = (await stepsAt(parts, document.tabId, sent.origin)).at(-1);
  const step = await addStep(parts, document, sent);
  await amendPending(
    parts,
    ({ id }) => id === previous?.id,
    ({ errand }) => ({ errand: errand && { ...errand, after: [step] } }),
  );
  if (sent.intent === "sign-in" || sent.intent === "sign-up") await noteSignIn(parts, document);
}

async function takePassword(parts: Parts, sent: Sent, sender: Sender): Promise<void> {
  const { vaults } = parts;
  const document = documentOf(sender);
  const { tabId, isPrivate } = document;
  const { origin, action, passwordField, newPassword } = sent;
  const requests = sent.intent === "reset" && !isPrivate ? await resetRequestsAt(parts, tabId, origin) : [];
  const before = [...(await stepsAt(parts, tabId, origin)), ...requests].sort((a, b) => a.time - b.time);
  const step = await addStep(parts, document, sent);
  // By whether the site has any login, which its page is told anyway, and not by whether this is one of them.
  const hasLogin = vaults.isUnlocked && loginsFor(await vaults.loginsNear([origin]), origin).length > 0;
  await closePrompt(parts, tabId);
  await addPending(parts, {
    ...newPending(origin, sender),
    id: step.id,
    errand: { before, sent: step, after: [] },
    ...(hasLogin && { drawAt: Date.now() + ANSWER_MS }),
  });
  await expectRedirects(parts, document, {
    stepId: step.id,
    form: { passwordField, setsPassword: !!newPassword },
    sites: [origin, action ?? origin].map(siteOf),
  });
  // A code may follow.
  if (sent.ownership !== "doubtful") await noteSignIn(parts, document);
}

export async function takeSubmission(parts: Parts, submission: Submission, sender: Sender): Promise<void> {
  const { tabId, origin, isPrivate } = documentOf(sender);
  if (!origin) return;
  const sent: Sent = { ...submission, kind: "sent", origin };
  // The turn is taken at once, so that what the page reports next comes after this.
  const isPending = await inSavingTurn(async () => {
    if ((await parts.vaults.personal.state()) === "absent") return false;
    if (!passwordOf(sent)) return takeName(parts, sent, sender).then(() => false);
    if (isPrivate && !(sent.newPassword && (await parts.session.generatedInPrivate.get(tabId)))) return false;
    return takePassword(parts, sent, sender).then(() => true);
  });
  if (!isPending) return presentAnySaves(parts, tabId);
  inBackground(pause(ANSWER_MS).then(() => presentAnySaves(parts, tabId)));
  await presentOnceSettled(parts, tabId);
}

export async function presentOnceSettled(parts: Parts, tabId: number): Promise<void> {
  await pause(SETTLING_MS);
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (!tab) return passSavesOn(parts, tabId);
  if (tab.pendingUrl) return;
  await followRedirects(parts, tabId);
  await presentAnySaves(parts, tabId);
}
