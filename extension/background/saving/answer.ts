import browser from "webextension-polyfill";
import { fieldsNewTo, type Offer } from "../../../src/errand/offer.ts";
import { isSameAccount } from "../../../src/errand/waiting.ts";
import type { Login } from "../../../src/login/login.ts";
import { judgeOrigin } from "../../../src/login/match.ts";
import { displayOrigin, originParts } from "../../../src/url/display.ts";
import type { Arguments } from "../../messages/index.ts";
import type { PromptView } from "../../messages/page.ts";
import { storeItems } from "../checkout/store-items.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf, framesOf } from "../tabs/documents.ts";
import { offerError } from "../tabs/offer-error.ts";
import { itemPlansFor, waitingLogins, type WaitingLogin } from "./offers.ts";
import { allPending, amendPending, changePending, inSavingTurn, pendingIn } from "./pending-list.ts";
import { presentSaves, refreshPrompts } from "./prompt.ts";
import type { PendingSave } from "./state.ts";

type Choice = Omit<Arguments<"prompt.save">, "token">;

const MOST_ACCOUNTS = 200;

/** A pending save that the user is looking at. */
export interface Asked {
  tabId: number;
  pending: PendingSave;
  /** A prompt shows the result, and then closes itself. */
  isInPrompt: boolean;
}

export async function askedInPrompt(parts: Parts, token: string, sender: Sender): Promise<Asked> {
  const { tabId } = documentOf(sender);
  const [shown, all, [top]] = await Promise.all([
    parts.session.prompts.get(tabId),
    allPending(parts),
    framesOf(tabId),
  ]);
  const pending = all.find(({ id }) => id === shown?.pendingId);
  if (!pending || shown?.token !== token || shown.documentId !== top?.documentId)
    throw offerError("OfferLapsed");
  return { tabId, pending, isInPrompt: true };
}

async function pendingInTab(parts: Parts, tabId: number): Promise<PendingSave[]> {
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  return tab ? pendingIn(parts, tab) : [];
}

export async function askedInPopup(parts: Parts, tabId: number, offer: string): Promise<Asked> {
  const pending = (await pendingInTab(parts, tabId)).find(({ id }) => id === offer);
  if (!pending) throw offerError("OfferLapsed");
  return { tabId, pending, isInPrompt: false };
}

/** The logins that typing their name in the prompt updates. One of a related address must be chosen from the list. */
const updatedByName = ({ target, accounts, form }: Offer): Login[] => [
  ...(target ? [target] : []),
  ...accounts.filter((login) => login !== target && judgeOrigin(login, form.origin).match === "exact"),
];

function loginView(offer: Offer): Partial<PromptView> {
  const { username, password, target, answer, doubt, fields, form } = offer;
  const accounts = [...new Set([...updatedByName(offer), ...offer.accounts])];
  return {
    username,
    password,
    answer,
    doubt,
    targetId: target?.id,
    fieldNames: fields.map(({ name }) => name),
    updates: updatedByName(offer).map((login) => login.username),
    accounts: accounts.slice(0, MOST_ACCOUNTS).map(({ id, username, title = "", folder = "", origin }) => ({
      id,
      username,
      title,
      folder,
      elsewhere: origin === form.origin ? "" : displayOrigin(origin),
    })),
  };
}

export async function viewOf(parts: Parts, pending: PendingSave): Promise<PromptView> {
  const isLocked = !parts.vaults.isUnlocked;
  const [login] = isLocked ? [] : await waitingLogins(parts, [pending]);
  const itemPlans = isLocked ? [] : await itemPlansFor(parts, pending);
  const shownItems = itemPlans.map(({ updates, ...offer }) => ({ ...offer, isUpdate: !!updates }));
  return {
    isLocked,
    items: pending.errand ? undefined : shownItems,
    isPrivate: pending.isPrivate,
    origin: originParts(pending.origin),
    username: "",
    password: "",
    fieldNames: [],
    updates: [],
    accounts: [],
    ...(login && loginView(login.offer)),
  };
}

export async function viewsIn(parts: Parts, tabId: number): Promise<(PromptView & { offer: string })[]> {
  const all = await pendingInTab(parts, tabId);
  return Promise.all(all.map(async (pending) => ({ ...(await viewOf(parts, pending)), offer: pending.id })));
}

/** Takes answered offers away, and goes on to the next. */
async function settle(parts: Parts, { tabId, pending, isInPrompt }: Asked, outdated: PendingSave[] = []) {
  const ids = [pending, ...outdated].map(({ id }) => id);
  await inSavingTurn(async () => {
    await changePending(parts, (all) => all.filter(({ id }) => !ids.includes(id)));
    if (isInPrompt) await parts.session.prompts.set(tabId, undefined);
  });
  await presentSaves(parts, tabId);
  inBackground(refreshPrompts(parts));
}

/** The login that the user agreed to update. Throws if their button no longer says what would happen. */
function targetOf({ offer }: WaitingLogin, choice: Choice): Login | undefined {
  const { id, username, isUpdate, despiteAnswer } = choice;
  const target =
    id === undefined
      ? updatedByName(offer).find((login) => login.username === username)
      : offer.accounts.find((login) => login.id === id);
  if (isUpdate !== !!target || (target && offer.doubt && !despiteAnswer)) throw offerError("SaveChanged");
  return target;
}

async function saveLogin({ vaults }: Parts, { offer, pending }: WaitingLogin, choice: Choice): Promise<void> {
  const { target, fields, form } = offer;
  const { username, password = offer.password, title, folder } = choice;
  const values = {
    username,
    password,
    ...(title !== undefined && { title }),
    ...(folder !== undefined && { folder }),
  };
  if (target) {
    const added = fieldsNewTo(target, fields);
    const customFields = [...(target.customFields ?? []), ...added];
    await vaults.logins.update(target.id, { ...values, ...(added.length > 0 && { customFields }) });
  } else {
    const used = pending.isPrivate ? {} : { timesUsed: 1, timeLastUsed: Date.now() };
    await vaults.logins.add({
      ...form,
      ...values,
      ...used,
      ...(fields.length > 0 && { customFields: fields }),
    });
  }
}

export async function accept(parts: Parts, asked: Asked, choice: Choice): Promise<void> {
  if (!asked.pending.errand) {
    await storeItems(parts, await itemPlansFor(parts, asked.pending), choice);
    return settle(parts, asked);
  }
  const waiting = await waitingLogins(parts, await allPending(parts));
  const place = waiting.findIndex(({ pending }) => pending.id === asked.pending.id);
  const proposed = waiting[place];
  if (!proposed) throw offerError("OfferLapsed");
  const offer = { ...proposed.offer, username: choice.username, target: targetOf(proposed, choice) };
  const agreed = { ...proposed, offer };
  await saveLogin(parts, agreed, choice);
  // An older offer for this account would put an older password back.
  const outdated = waiting.slice(0, place).filter((earlier) => isSameAccount(earlier, agreed));
  await settle(
    parts,
    asked,
    outdated.map(({ pending }) => pending),
  );
}

export async function dismiss(parts: Parts, asked: Asked, never: boolean): Promise<void> {
  const { origin } = asked.pending;
  if (never)
    await parts.settings.update(({ neverSave }) => ({ neverSave: [...new Set([...neverSave, origin])] }));
  await settle(parts, asked);
}

export async function postpone(parts: Parts, { tabId, pending }: Asked): Promise<void> {
  const isAsked = ({ id }: PendingSave) => id === pending.id;
  await inSavingTurn(() => amendPending(parts, isAsked, () => ({ isPostponed: true })));
  await presentSaves(parts, tabId);
}
