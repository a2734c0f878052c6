import type { CheckoutValues } from "../../../src/forms/checkout/roles.ts";
import { passesCheckDigit } from "../../../src/record/card-number.ts";
import type { Arguments } from "../../messages/index.ts";
import { openSecret, sealSecret, type Sealed } from "../runtime/secrets.ts";
import type { Sender } from "../runtime/topic.ts";
import { pendingSaves } from "../saving/pending-store.ts";
import { inSavingTurn } from "../saving/pending.ts";
import { newPending, presentOnceSettled } from "../saving/submission.ts";
import { documentOf, topOriginOf } from "../tabs/documents.ts";
import { tabMemory } from "../tabs/tab-memory.ts";
import { vault } from "../vault/store.ts";
import { planItems, type TypedItems } from "./typed-items.ts";

/** A card's values so far, from the frames that each hold some of its fields. */
const cardParts = tabMemory<Sealed<CheckoutValues>>("card-parts", 10);

/** Joins this frame's values to the other frames'. Parts can be joined only while the vault is unlocked. */
async function joinedCard(
  tabId: number,
  part: CheckoutValues | undefined,
  isPart: boolean,
): Promise<CheckoutValues | undefined> {
  if (!vault.dataKey) return isPart ? undefined : part;
  const earlier = await cardParts.get(tabId);
  const card = { ...(earlier && (await openSecret(earlier))), ...part };
  const isWhole = passesCheckDigit(card.number ?? "") && !!card.expiryYear && !!card.securityCode;
  const isReady = isWhole || !isPart;
  await cardParts.set(tabId, isReady ? undefined : await sealSecret(card));
  return isReady ? card : undefined;
}

/** Adds a typed card or address to what the tab is to be asked about. Resolves to whether there was any. */
async function holdForAsking(
  { card, identity, isPart }: Arguments<"page.submitCheckout">,
  sender: Sender,
): Promise<boolean> {
  const { tabId, origin, isPrivate } = documentOf(sender);
  if (!origin || isPrivate || (await vault.state()) === "absent") return false;
  const typed: TypedItems = { card: await joinedCard(tabId, card, isPart), identity };
  if (planItems(typed, []).length === 0) return false;
  const waiting = await pendingSaves.get(tabId);
  const pending = waiting?.submission ? waiting : await newPending(topOriginOf(sender) ?? origin, sender);
  await pendingSaves.set(tabId, {
    ...pending,
    items: [...(waiting?.items ?? []).slice(-3), await sealSecret(typed)],
  });
  return true;
}

export async function takeCheckout(request: Arguments<"page.submitCheckout">, sender: Sender): Promise<void> {
  if (await inSavingTurn(() => holdForAsking(request, sender)))
    await presentOnceSettled(documentOf(sender).tabId);
}
