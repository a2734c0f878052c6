import browser from "webextension-polyfill";
import type { Submission } from "../../../src/forms/submission.ts";
import { noteStep, signInAt } from "../filling/sign-in-steps.ts";
import type { SignIn } from "../filling/state.ts";
import type { Parts } from "../parts.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, framesOf, topOriginOf } from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { inSavingTurn, passSaveOn, presentSave } from "./pending.ts";
import { PENDING_MINUTES, type PendingSave } from "./state.ts";

/** Most forms load another page within this time, and a prompt before that would only flash. */
const SETTLING_MS = 500;

export const EXPIRY_ALARM = "pending-save-lapses";

/** A lone masked field after the password is a second factor, unless it is the same field being tried again. */
function isSecondFactor(
  { username, newPassword, passwordField, ownership }: Submission,
  signIn?: SignIn,
): boolean {
  if (signIn?.passwordField === undefined || username || newPassword || ownership === "own") return false;
  return passwordField !== signIn.passwordField || ownership === "doubtful";
}

/** A pending save with nothing in it yet. The prompt for the one before is closed. */
export async function newPending({ session }: Parts, origin: string, sender: Sender): Promise<PendingSave> {
  const { tabId, frameId, documentId, isPrivate } = documentOf(sender);
  const [top] = await framesOf(tabId);
  if (top && (await session.pendingSaves.get(tabId))) void sendCommand(top, "closePrompt", {});
  void browser.alarms.create(EXPIRY_ALARM, { delayInMinutes: PENDING_MINUTES });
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

async function addToPending(
  parts: Parts,
  submission: Submission,
  origin: string,
  sender: Sender,
): Promise<void> {
  const { vaults, session, secrets } = parts;
  const document = documentOf(sender);
  const { tabId } = document;
  const [signIn, state, waiting] = await Promise.all([
    signInAt(parts, document),
    vaults.personal.state(),
    session.pendingSaves.get(tabId),
  ]);
  if (state === "absent" || isSecondFactor(submission, signIn)) return;
  const { username, passwordField, action } = submission;
  const askedForPassword = signIn?.awaits === "password" || signIn?.passwordField === passwordField;
  await session.pendingSaves.set(tabId, {
    ...(await newPending(parts, origin, sender)),
    submission: await secrets.seal(submission),
    items: waiting?.items,
    earlier: signIn?.awaits
      ? { username: signIn.username, fields: signIn.fields, askedForPassword }
      : undefined,
    action,
    chosenId: signIn?.id,
  });
  // A code may follow a typed password too.
  const isSigningIn = askedForPassword || submission.ownership === "own";
  if (isSigningIn) await noteStep(parts, document, { username, awaits: "code", passwordField });
}

export async function takeSubmission(parts: Parts, submission: Submission, sender: Sender): Promise<void> {
  const document = documentOf(sender);
  const { tabId, origin, isPrivate } = document;
  const { username, password, newPassword } = submission;
  if (!origin) return;
  if (!password && !newPassword) {
    const fields = submission.fields?.length ? await parts.secrets.seal(submission.fields) : undefined;
    return noteStep(parts, document, { username, awaits: "password", fields });
  }
  if (isPrivate && !(newPassword && (await parts.session.generatedInPrivate.get(tabId)))) return;
  await inSavingTurn(() => addToPending(parts, submission, origin, sender));
  await presentOnceSettled(parts, tabId);
}

export async function presentOnceSettled(parts: Parts, tabId: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, SETTLING_MS));
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (!tab) await passSaveOn(parts, tabId);
  else if (!tab.pendingUrl) await presentSave(parts, tabId);
}
