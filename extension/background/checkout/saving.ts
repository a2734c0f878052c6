import browser from "webextension-polyfill";
import type { TypedValues } from "../../../src/forms/checkout/roles.ts";
import { siteOf } from "../../../src/url/origin.ts";
import type { Arguments } from "../../messages/index.ts";
import type { Parts } from "../parts.ts";
import type { Sender } from "../runtime/topic.ts";
import { addPending, allPending, changePending, inSavingTurn } from "../saving/pending-list.ts";
import { expectRedirects } from "../saving/redirects.ts";
import { CHECKOUT_MINUTES } from "../saving/state.ts";
import { newPending, presentOnceSettled } from "../saving/submission.ts";
import { documentOf, framesAround, framesOf, topOriginOf } from "../tabs/documents.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import type { CardParts } from "./state.ts";
import { isWorthKeeping, type TypedItems } from "./typed-items.ts";

export const EXPIRY_ALARM = "pending-save-lapses";

/** How many of a checkout's steps are remembered, and how many of a card's frames. */
const MAX_STEPS = 4;
const MAX_FRAMES = 8;

/** What the frames of the tab's present page hold of a card. They can be read only while the vault is unlocked. */
async function cardPartsIn({ vaults, session, secrets }: Parts, tabId: number): Promise<CardParts> {
  const [sealed, [top]] = await Promise.all([session.cardParts.get(tabId), framesOf(tabId)]);
  const kept = sealed && vaults.isUnlocked ? await secrets.open(sealed) : undefined;
  return kept && kept.topDocumentId === top?.documentId
    ? kept
    : { topDocumentId: top?.documentId, frames: [] };
}

/** Keeps one frame's part of a card until a page around it is sent, so that corrections count and nothing is asked early. */
export async function noteCardPart(parts: Parts, card: TypedValues, sender: Sender): Promise<void> {
  const document = documentOf(sender);
  const { tabId, documentId, origin, isPrivate } = document;
  if (!origin || isPrivate || !parts.vaults.isUnlocked) return;
  const keeping = inSavingTurn(async () => {
    const kept = await cardPartsIn(parts, tabId);
    const others = kept.frames.filter((frame) => frame.documentId !== documentId);
    const frames = [...others, { documentId, card }].slice(-MAX_FRAMES);
    await parts.session.cardParts.set(tabId, await parts.secrets.seal({ ...kept, frames }));
  });
  for (const page of await framesAround(document)) void sendCommand(page, "expectPayment", {});
  await keeping;
}

/** Adds a typed card or address to what the tab is to be asked about. Resolves to whether there was any. */
async function addToPending(
  parts: Parts,
  { card, addresses, language }: Arguments<"page.submitCheckout">,
  sender: Sender,
): Promise<boolean> {
  const { vaults, session, secrets } = parts;
  const { tabId, origin, isPrivate } = documentOf(sender);
  if (!origin || isPrivate || (await vaults.personal.state()) === "absent") return false;
  const { frames } = await cardPartsIn(parts, tabId);
  // A card that is whole in one document takes nothing from another's.
  const others = card?.number && card.securityCode ? [] : frames.map((frame) => frame.card);
  const typed: TypedItems = { card: Object.assign({}, ...others, card), addresses, language };
  if (!isWorthKeeping(typed)) return false;
  const pending = newPending(topOriginOf(sender) ?? origin, sender);
  const earlier = (await allPending(parts)).find((one) => one.items && one.tabId === tabId);
  await changePending(parts, (all) => all.filter(({ id }) => id !== earlier?.id));
  await addPending(parts, {
    ...pending,
    items: [...(earlier?.items ?? []), await secrets.seal(typed)].slice(-MAX_STEPS),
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
