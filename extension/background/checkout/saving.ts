import browser from "webextension-polyfill";
import type { CheckoutValues } from "../../../src/forms/checkout/roles.ts";
import { passesCheckDigit } from "../../../src/record/card-number.ts";
import { siteOf } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import type { Parts } from "../parts.ts";
import type { Sender } from "../runtime/topic.ts";
import { addPending, allPending, changePending, inSavingTurn } from "../saving/pending-list.ts";
import { expectRedirects } from "../saving/redirects.ts";
import { CHECKOUT_MINUTES } from "../saving/state.ts";
import { newPending, presentOnceSettled } from "../saving/submission.ts";
import { documentOf, topOriginOf } from "../tabs/documents.ts";
import { planItems, type TypedItems } from "./typed-items.ts";

export const EXPIRY_ALARM = "pending-save-lapses";

/** Joins this frame's values to the other frames'. Parts can be joined only while the vault is unlocked. */
async function joinedCard(
  { vaults, session, secrets }: Parts,
  tabId: number,
  part: CheckoutValues | undefined,
  isPart: boolean,
): Promise<CheckoutValues | undefined> {
  if (!vaults.isUnlocked) return isPart ? undefined : part;
  const earlier = await session.cardParts.get(tabId);
  const card = { ...(earlier && (await secrets.open(earlier))), ...part };
  const isWhole = passesCheckDigit(card.number ?? "") && !!card.expiryYear && !!card.securityCode;
  const isReady = isWhole || !isPart;
  await session.cardParts.set(tabId, isReady ? undefined : await secrets.seal(card));
  return isReady ? card : undefined;
}

/** Adds a typed card or address to what the tab is to be asked about. Resolves to whether there was any. */
async function addToPending(
  parts: Parts,
  { card, identity, isPart }: Arguments<"page.submitCheckout">,
  sender: Sender,
): Promise<boolean> {
  const { vaults, session, secrets } = parts;
  const { tabId, origin, isPrivate } = documentOf(sender);
  if (!origin || isPrivate || (await vaults.personal.state()) === "absent") return false;
  const typed: TypedItems = { card: await joinedCard(parts, tabId, card, isPart), identity };
  if (planItems(typed, []).length === 0) return false;
  const pending = newPending(topOriginOf(sender) ?? origin, sender);
  const earlier = (await allPending(parts)).find((one) => one.items && one.tabId === tabId);
  await changePending(parts, (all) => all.filter(({ id }) => id !== earlier?.id));
  await addPending(parts, {
    ...pending,
    items: [...(earlier?.items ?? []).slice(-3), await secrets.seal(typed)],
  });
  void browser.alarms.create(EXPIRY_ALARM, { delayInMinutes: CHECKOUT_MINUTES });
  // The same form may have sent a password, whose answer is still to be read.
  const following = await session.redirects.get(tabId);
  if (!following?.form || following.documentIds[0] !== sender.documentId)
    await expectRedirects(parts, documentOf(sender), { stepId: pending.id, sites: [siteOf(pending.origin)] });
  return true;
}

export async function takeCheckout(
  parts: Parts,
  request: Arguments<"page.submitCheckout">,
  sender: Sender,
): Promise<void> {
  if (await inSavingTurn(() => addToPending(parts, request, sender)))
    await presentOnceSettled(parts, documentOf(sender).tabId);
}
