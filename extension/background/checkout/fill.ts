import { checkoutValuesOf } from "../../../src/address/to-checkout.ts";
import {
  ADDRESS_ROLES,
  STREET_ROLES,
  VALUES_OF_ROLE,
  type CheckoutRole,
  type CheckoutValues,
} from "../../../src/forms/checkout/roles.ts";
import { brandOf } from "../../../src/record/card-number.ts";
import { isItem, type Card, type Identity, type VaultRecord } from "../../../src/record/record.ts";
import { summaryOf } from "../../../src/record/summary.ts";
import type { WalletOffer } from "../../messages/checkout.ts";
import type { Arguments } from "../../messages/index.ts";
import { loadCountryData } from "../../platform/country-data.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { framesOf } from "../tabs/documents.ts";
import { openPopupFor } from "../tabs/open-popup.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { reachFrom, rolesIn, type Share } from "./reach.ts";
import { rolesInSight } from "./sight.ts";
import type { ShownSection } from "./state.ts";

export type WalletItem = Card | Identity;

export const isWalletItem = (record: VaultRecord): record is WalletItem =>
  isItem(record) && (record.kind === "card" || record.kind === "identity");

/** Only what the roles ask for leaves the worker. */
async function valuesFor(item: WalletItem, roles: CheckoutRole[]): Promise<CheckoutValues> {
  const all: Record<string, unknown> =
    item.kind === "card"
      ? { ...item, brand: brandOf(item.number ?? "") }
      : checkoutValuesOf(item, await loadCountryData());
  const names = roles.flatMap((role) => VALUES_OF_ROLE[role]).filter((name) => all[name]);
  return Object.fromEntries(names.map((name) => [name, String(all[name])]));
}

/**
 * A page redraws its address for the country that is chosen, perhaps with other fields, and the user was shown
 * "address" for all of them. A frame gets no more than the pages around it were seen to show.
 */
function withRedrawnRoles(roles: CheckoutRole[], { frameId }: Share["document"]): CheckoutRole[] {
  const mayRedraw =
    frameId === 0 && roles.includes("country") && STREET_ROLES.some((role) => roles.includes(role));
  return mayRedraw ? [...new Set([...roles, ...ADDRESS_ROLES])] : roles;
}

/** The one way a card or an identity reaches a page: in roles that were named, and that no page around a frame hides. */
async function fillShares(
  { vaults }: Parts,
  item: WalletItem,
  shares: Share[],
  named: CheckoutRole[],
): Promise<boolean> {
  // All are judged first, since writing in one frame lets the page rearrange the others.
  const inSight = await Promise.all(shares.map(rolesInSight));
  let isFilled = false;
  // One after another, since each takes the focus as it is written.
  for (const [index, { document, scope }] of shares.entries()) {
    const roles = withRedrawnRoles(
      named.filter((role) => inSight[index]?.includes(role)),
      document,
    );
    if (roles.length === 0) continue;
    const values = await valuesFor(item, roles);
    if (await sendCommand(document, "fillCheckout", { ...scope, roles, values })) isFilled = true;
  }
  if (isFilled && !shares[0]?.document.isPrivate) inBackground(vaults.records.touch(item.id));
  return isFilled;
}

async function fillShown(
  parts: Parts,
  item: WalletItem,
  { document, field, roles }: ShownSection,
): Promise<boolean> {
  return fillShares(parts, item, await reachFrom(document, { kind: item.kind, field }), roles);
}

/** A choice in the menu. Unless the browser vouched that the menu was seen, it is confirmed in the popup. */
export async function chooseWalletItem(
  parts: Parts,
  id: string,
  shown: ShownSection,
  wasSeen: boolean,
): Promise<boolean> {
  const { vaults, session, reprompt, announce } = parts;
  const item = await vaults.records.get(id);
  if (!isWalletItem(item)) return false;
  if (wasSeen && !(await reprompt.needsPassword(item))) return fillShown(parts, item, shown);
  await session.awaitingWallet.set(shown.document.tabId, { ...shown, id });
  announce("tab");
  inBackground(openPopupFor(shown.document.tabId));
  return true;
}

/** The popup's Fill: the choice that waits, or else the page itself. Another origin's frame is filled only from its menu. */
export async function fillTabWith(
  parts: Parts,
  item: WalletItem,
  { tabId, documentId, shownRoles }: Arguments<"tab.fill">,
): Promise<boolean> {
  const [awaited, [top]] = await Promise.all([parts.session.awaitingWallet.get(tabId), framesOf(tabId)]);
  if (awaited) await parts.session.awaitingWallet.set(tabId, undefined);
  if (awaited?.id === item.id && awaited.document.documentId === documentId)
    return fillShown(parts, item, { ...awaited, roles: shownRoles ?? awaited.roles });
  if (!top || (documentId ?? top.documentId) !== top.documentId) return false;
  const shares = await reachFrom(top, { kind: item.kind });
  // A program is shown nothing, and asks for all that the page has fields for.
  return fillShares(parts, item, shares, shownRoles ?? rolesIn(shares));
}

/** What the popup can offer this tab: the choice that waits, or else each card and identity that the page has fields for. */
export async function walletOffers({ vaults, session }: Parts, tabId: number): Promise<WalletOffer[]> {
  const [wallet, awaited, frames] = await Promise.all([
    vaults.items.wallet(),
    session.awaitingWallet.get(tabId),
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
    const target = { roles: rolesIn(shares), documentId: top.documentId, origin, isAwaited: false };
    offers.push(
      ...wallet.filter((item) => item.kind === kind).map((item) => ({ ...target, item: summaryOf(item) })),
    );
  }
  return offers;
}
