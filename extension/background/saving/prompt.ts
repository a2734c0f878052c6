import { sameJson } from "../../../src/json.ts";
import { originParts } from "../../../src/url/display.ts";
import { toActionOrigin } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import type { PromptView } from "../../messages/page.ts";
import { updateSettings } from "../settings/settings.ts";
import { logins, vault } from "../vault/store.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, framesOf } from "../tabs/documents.ts";
import { offerError } from "../tabs/offer-error.ts";
import { pendingSaves, planFor, type PendingSave } from "./pending.ts";

async function shownBy(token: string, sender: Sender): Promise<PendingSave> {
  const { tabId } = documentOf(sender);
  const [pending, [top]] = await Promise.all([pendingSaves.get(tabId), framesOf(tabId)]);
  if (pending?.shown?.token !== token || pending.shown.documentId !== top?.documentId) {
    throw offerError("OfferLapsed");
  }
  return pending;
}

/** A later submission is left alone. The token is no guide, since a navigation changes it. */
async function settle(answered: PendingSave, sender: Sender): Promise<void> {
  const isAnswered = ({ submission }: PendingSave) => sameJson(submission, answered.submission);
  await pendingSaves.update(documentOf(sender).tabId, (now) => (now && isAnswered(now) ? undefined : now));
}

export async function loadPrompt(token: string, sender: Sender): Promise<PromptView> {
  const pending = await shownBy(token, sender);
  const plan = vault.dataKey && (await planFor(pending));
  return {
    isLocked: !plan,
    origin: originParts(pending.origin),
    username: (plan ?? pending.submission).username,
    updates: [...(plan?.updates.keys() ?? [])],
  };
}

export async function savePrompt(request: Arguments<"prompt.save">, sender: Sender): Promise<void> {
  const { token, username, isUpdate } = request;
  const pending = await shownBy(token, sender);
  const { password, updates } = await planFor(pending);
  const target = updates.get(username);
  if (isUpdate !== !!target) throw offerError("SaveChanged");
  if (target) {
    await logins.update(target.id, { username, password });
  } else {
    const { origin, submission } = pending;
    const { action, usernameField, passwordField } = submission;
    // An action without an origin could never be matched again, so it is left open.
    const formActionOrigin = action ? (toActionOrigin(action) ?? "") : origin;
    const used = { timesUsed: 1, timeLastUsed: Date.now() };
    await logins.add({ origin, username, password, formActionOrigin, usernameField, passwordField, ...used });
  }
  await settle(pending, sender);
}

export async function dismissPrompt(
  { token, never }: Arguments<"prompt.dismiss">,
  sender: Sender,
): Promise<void> {
  const pending = await shownBy(token, sender);
  if (never)
    await updateSettings(({ neverSave }) => ({ neverSave: [...new Set([...neverSave, pending.origin])] }));
  await settle(pending, sender);
}
