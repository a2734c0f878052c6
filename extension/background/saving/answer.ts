import { originParts } from "../../../src/url/display.ts";
import { toActionOrigin } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import type { PromptView } from "../../messages/page.ts";
import type { Parts } from "../parts.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, framesOf } from "../tabs/documents.ts";
import { offerError } from "../tabs/offer-error.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { itemPlansFor, planFor, presentSave, showPendingState } from "./pending.ts";
import { fieldsNewTo } from "./save-plan.ts";
import type { PendingSave } from "./state.ts";

/** A pending save that the user is looking at, in the prompt or in the popup. */
export interface Asked {
  tabId: number;
  pending: PendingSave;
}

export async function askedInPrompt({ session }: Parts, token: string, sender: Sender): Promise<Asked> {
  const { tabId } = documentOf(sender);
  const [pending, [top]] = await Promise.all([session.pendingSaves.get(tabId), framesOf(tabId)]);
  if (pending?.shown?.token !== token || pending.shown.documentId !== top?.documentId) {
    throw offerError("OfferLapsed");
  }
  return { tabId, pending };
}

/** Runs the popup's answer, and then takes the prompt off the page. */
export async function answerInPopup(
  { session }: Parts,
  tabId: number,
  offer: string,
  answer: (asked: Asked) => Promise<void>,
): Promise<void> {
  const [pending, [top]] = await Promise.all([session.pendingSaves.get(tabId), framesOf(tabId)]);
  if (pending?.id !== offer) throw offerError("OfferLapsed");
  await answer({ tabId, pending });
  if (top && !(await session.pendingSaves.get(tabId))) void sendCommand(top, "closePrompt", {});
}

export async function viewOf(parts: Parts, pending: PendingSave): Promise<PromptView> {
  const isLocked = !parts.vaults.isUnlocked;
  const plan = !isLocked && pending.submission ? await planFor(parts, pending) : undefined;
  const itemPlans = isLocked || plan ? [] : await itemPlansFor(parts, pending);
  const shownItems = itemPlans.map(({ kind, text, updates }) => ({ kind, text, isUpdate: !!updates }));
  return {
    isLocked,
    items: pending.submission ? undefined : shownItems,
    isPrivate: pending.isPrivate,
    origin: originParts(pending.origin),
    username: plan?.username ?? "",
    password: plan?.password ?? "",
    fieldNames: plan?.fields.map(({ name }) => name) ?? [],
    updates: [...(plan?.updates.keys() ?? [])],
  };
}

/** A later submission is left alone. After a login, the card or address of the same checkout is asked about. */
async function settle(parts: Parts, { tabId, pending }: Asked): Promise<void> {
  const hasMore = !!pending.submission && !!pending.items;
  const rest = {
    ...pending,
    id: crypto.randomUUID(),
    submission: undefined,
    isCompared: false,
    shown: undefined,
  };
  const next = hasMore ? rest : undefined;
  await parts.session.pendingSaves.update(tabId, (now) => (now?.id === pending.id ? next : now));
  await (hasMore ? presentSave(parts, tabId) : showPendingState(parts, tabId));
}

async function saveItems(parts: Parts, pending: PendingSave, kinds: string[] = []): Promise<void> {
  for (const { kind, text, fields, updates } of await itemPlansFor(parts, pending)) {
    if (!kinds.includes(kind)) continue;
    if (updates) await parts.vaults.items.update(updates, fields);
    else await parts.vaults.items.add({ ...fields, kind, title: text });
  }
}

export async function accept(
  parts: Parts,
  asked: Asked,
  choice: Omit<Arguments<"prompt.save">, "token">,
): Promise<void> {
  const { origin, action, isPrivate, submission } = asked.pending;
  if (!submission) {
    await saveItems(parts, asked.pending, choice.kinds);
    return settle(parts, asked);
  }
  const plan = await planFor(parts, asked.pending);
  const { username, password = plan.password, isUpdate } = choice;
  const target = plan.updates.get(username);
  if (isUpdate !== !!target) throw offerError("SaveChanged");
  if (target) {
    const added = fieldsNewTo(target, plan.fields);
    const customFields = [...(target.customFields ?? []), ...added];
    await parts.vaults.logins.update(target.id, {
      username,
      password,
      ...(added.length > 0 && { customFields }),
    });
  } else {
    // An action without an origin could never be matched again, so it is left open.
    const formActionOrigin = action ? (toActionOrigin(action) ?? "") : origin;
    const custom = plan.fields.length > 0 ? { customFields: plan.fields } : {};
    const used = isPrivate ? {} : { timesUsed: 1, timeLastUsed: Date.now() };
    await parts.vaults.logins.add({
      origin,
      username,
      password,
      formActionOrigin,
      ...plan.fieldNames,
      ...custom,
      ...used,
    });
  }
  await settle(parts, asked);
}

export async function dismiss(parts: Parts, asked: Asked, never: boolean): Promise<void> {
  const { origin } = asked.pending;
  if (never)
    await parts.settings.update(({ neverSave }) => ({ neverSave: [...new Set([...neverSave, origin])] }));
  await settle(parts, asked);
}
