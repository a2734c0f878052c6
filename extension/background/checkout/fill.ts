import { VALUES_OF_ROLE, type CheckoutRole, type CheckoutValues } from "../../../src/forms/checkout/roles.ts";
import { brandOf } from "../../../src/record/card-number.ts";
import { isItem, type Card, type Identity, type VaultRecord } from "../../../src/record/record.ts";
import { summaryOf } from "../../../src/record/summary.ts";
import type { WalletOffer } from "../../messages/checkout.ts";
import { needsPassword } from "../items/reprompt.ts";
import { items, records } from "../items/stores.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { framesOf, type PageDocument } from "../tabs/documents.ts";
import { openPopupFor } from "../tabs/open-popup.ts";
import { tell } from "../tabs/page-scripts.ts";
import { tabMemory } from "../tabs/tab-memory.ts";
import { reachFrom, rolesIn, type Share } from "./reach.ts";

export type WalletItem = Card | Identity;

/** What a menu offered: a section, by one of its fields, and the kinds of data that it said would be filled. */
export interface ShownSection {
  document: PageDocument;
  field: number;
  roles: CheckoutRole[];
}

/** A choice in the menu that waits for the user's word in the popup. */
export const awaitingWallet = tabMemory<ShownSection & { id: string }>("awaiting-wallet", 2);

export const isWalletItem = (record: VaultRecord): record is WalletItem =>
  isItem(record) && (record.kind === "card" || record.kind === "identity");

/** Only what the roles ask for leaves the worker. */
function valuesFor(item: WalletItem, roles: CheckoutRole[]): CheckoutValues {
  const all: Record<string, unknown> = { ...item, brand: item.kind === "card" && brandOf(item.number ?? "") };
  const names = roles.flatMap((role) => VALUES_OF_ROLE[role]).filter((name) => all[name]);
  return Object.fromEntries(names.map((name) => [name, String(all[name])]));
}

async function fillShares(item: WalletItem, shares: Share[]): Promise<boolean> {
  let isFilled = false;
  // One after another, since each takes the focus as it is written.
  for (const { document, scope, roles } of shares) {
    if (await tell(document, "fillCheckout", { ...scope, roles, values: valuesFor(item, roles) }))
      isFilled = true;
  }
  if (isFilled && !shares[0]?.document.isPrivate) inBackground(records.touch(item.id));
  return isFilled;
}

/** Fields that the page has added since the menu was drawn get nothing. */
async function fillShown(
  item: WalletItem,
  { document, field, roles: shown }: ShownSection,
): Promise<boolean> {
  const shares = await reachFrom(document, { kind: item.kind, field });
  const asShown = shares.map((share) => ({
    ...share,
    roles: share.roles.filter((role) => shown.includes(role)),
  }));
  return fillShares(item, asShown);
}

/** A choice in the menu. Unless the browser vouched that the menu was seen, it is confirmed in the popup. */
export async function chooseWalletItem(id: string, shown: ShownSection, wasSeen: boolean): Promise<boolean> {
  const item = await records.get(id);
  if (!isWalletItem(item)) return false;
  if (wasSeen && !(await needsPassword(item))) return fillShown(item, shown);
  await awaitingWallet.set(shown.document.tabId, { ...shown, id });
  announce("tab");
  inBackground(openPopupFor(shown.document.tabId));
  return true;
}

/** The popup's Fill: the choice that waits, or else the page itself. Another origin's frame is filled only from its menu. */
export async function fillTabWith(item: WalletItem, tabId: number, documentId?: string): Promise<boolean> {
  const [awaited, [top]] = await Promise.all([awaitingWallet.get(tabId), framesOf(tabId)]);
  if (awaited) await awaitingWallet.set(tabId, undefined);
  if (awaited?.id === item.id && awaited.document.documentId === documentId) return fillShown(item, awaited);
  if (!top || (documentId ?? top.documentId) !== top.documentId) return false;
  return fillShares(item, await reachFrom(top, { kind: item.kind }));
}

/** What the popup can offer this tab: the choice that waits, or else each card and identity that the page has fields for. */
export async function walletOffers(tabId: number): Promise<WalletOffer[]> {
  const [wallet, awaited, frames] = await Promise.all([
    items.wallet(),
    awaitingWallet.get(tabId),
    framesOf(tabId),
  ]);
  const chosen = wallet.find(({ id }) => id === awaited?.id);
  if (chosen && awaited && frames.some(({ documentId }) => documentId === awaited.document.documentId)) {
    const { documentId, origin } = awaited.document;
    return [
      { item: summaryOf(chosen), roles: awaited.roles, documentId, origin: origin ?? "", isAwaited: true },
    ];
  }
  const [top] = frames;
  if (!top) return [];
  const offers: WalletOffer[] = [];
  for (const kind of new Set(wallet.map((item) => item.kind))) {
    const shares = await reachFrom(top, { kind });
    const origin = shares[0]?.document.origin;
    if (!origin) continue;
    const place = { roles: rolesIn(shares), documentId: top.documentId, origin, isAwaited: false };
    offers.push(
      ...wallet.filter((item) => item.kind === kind).map((item) => ({ ...place, item: summaryOf(item) })),
    );
  }
  return offers;
}
