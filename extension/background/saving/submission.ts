import browser from "webextension-polyfill";
import type { Submission } from "../../../src/forms/submission.ts";
import { noteStep, signInAt, type SignIn } from "../filling/sign-in-steps.ts";
import { sealSecret } from "../runtime/secrets.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, framesOf, topOriginOf } from "../tabs/documents.ts";
import { tell } from "../tabs/page-scripts.ts";
import { vault } from "../vault/store.ts";
import { generatedInPrivate, PENDING_MINUTES, pendingSaves, type PendingSave } from "./pending-store.ts";
import { inSavingTurn, passSaveOn, presentSave } from "./pending.ts";

/** Most forms load another page within this time, and a prompt before that would only flash. */
const SETTLING_MS = 500;

export const LAPSE_ALARM = "pending-save-lapses";

/** A lone masked field after the password is a second factor, unless it is the same field being tried again. */
function isSecondFactor(
  { username, newPassword, passwordField, ownership }: Submission,
  signIn?: SignIn,
): boolean {
  if (signIn?.passwordField === undefined || username || newPassword || ownership === "own") return false;
  return passwordField !== signIn.passwordField || ownership === "doubtful";
}

/** A pending save with nothing in it yet. The prompt for the one before is closed. */
export async function newPending(origin: string, sender: Sender): Promise<PendingSave> {
  const { tabId, frameId, documentId, isPrivate } = documentOf(sender);
  const [top] = await framesOf(tabId);
  if (top && (await pendingSaves.get(tabId))) void tell(top, "closePrompt", {});
  void browser.alarms.create(LAPSE_ALARM, { delayInMinutes: PENDING_MINUTES });
  return {
    id: crypto.randomUUID(),
    origin,
    action: null,
    topOrigin: topOriginOf(sender),
    isPrivate,
    sentAt: Date.now(),
    openerTabId: sender.tab?.openerTabId,
    sentIn: frameId === 0 ? documentId : top?.documentId,
  };
}

async function holdForAsking(submission: Submission, origin: string, sender: Sender): Promise<void> {
  const document = documentOf(sender);
  const { tabId } = document;
  const [signIn, state, waiting] = await Promise.all([
    signInAt(document),
    vault.state(),
    pendingSaves.get(tabId),
  ]);
  if (state === "absent" || isSecondFactor(submission, signIn)) return;
  const { username, passwordField, action } = submission;
  const askedForPassword = signIn?.awaits === "password" || signIn?.passwordField === passwordField;
  await pendingSaves.set(tabId, {
    ...(await newPending(origin, sender)),
    submission: await sealSecret(submission),
    items: waiting?.items,
    earlier: signIn?.awaits
      ? { username: signIn.username, fields: signIn.fields, askedForPassword }
      : undefined,
    action,
    chosenId: signIn?.id,
  });
  // A code may follow a typed password too.
  const isSigningIn = askedForPassword || submission.ownership === "own";
  if (isSigningIn) await noteStep(document, { username, awaits: "code", passwordField });
}

export async function takeSubmission(submission: Submission, sender: Sender): Promise<void> {
  const document = documentOf(sender);
  const { tabId, origin, isPrivate } = document;
  const { username, password, newPassword } = submission;
  if (!origin) return;
  if (!password && !newPassword) {
    const fields = submission.fields?.length ? await sealSecret(submission.fields) : undefined;
    return noteStep(document, { username, awaits: "password", fields });
  }
  if (isPrivate && !(newPassword && (await generatedInPrivate.get(tabId)))) return;
  await inSavingTurn(() => holdForAsking(submission, origin, sender));
  await presentOnceSettled(tabId);
}

export async function presentOnceSettled(tabId: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, SETTLING_MS));
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (!tab) await passSaveOn(tabId);
  else if (!tab.pendingUrl) await presentSave(tabId);
}
