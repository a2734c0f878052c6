import { IDENTITY_ROLES, type CheckoutKind, type CheckoutValues } from "../../../src/forms/checkout/roles.ts";
import { describeCard, digitsOf, passesCheckDigit } from "../../../src/record/card-number.ts";
import type { Card, Identity } from "../../../src/record/record.ts";

export type TypedItems = Partial<Record<CheckoutKind, CheckoutValues>>;

/** A card or an identity worth offering to save. */
export interface ItemPlan {
  kind: CheckoutKind;
  /** What the prompt calls it. */
  text: string;
  fields: Partial<Card> | Partial<Identity>;
  /** The saved card that has a new expiry date. */
  updates?: string;
}

const IDENTITY_VALUES = Object.values(IDENTITY_ROLES).flat();

const folded = (text = "") => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");

function planCard(values: CheckoutValues, wallet: (Card | Identity)[]): ItemPlan | undefined {
  const { holder, number = "", securityCode } = values;
  if (!passesCheckDigit(number)) return undefined;
  const [expiryMonth, expiryYear] = [Number(values.expiryMonth), Number(values.expiryYear)];
  const hasExpiry = expiryMonth >= 1 && expiryMonth <= 12 && expiryYear >= 2000 && expiryYear < 2100;
  const renewed = { ...(hasExpiry && { expiryMonth, expiryYear }), ...(securityCode && { securityCode }) };
  const plan = { kind: "card" as const, text: describeCard({ number }) };
  const saved = wallet.find(
    (item): item is Card => item.kind === "card" && digitsOf(item.number ?? "") === number,
  );
  if (!saved) return { ...plan, fields: { number, ...(holder && { holder }), ...renewed } };
  const isLater =
    hasExpiry && expiryYear * 12 + expiryMonth > (saved.expiryYear ?? 0) * 12 + (saved.expiryMonth ?? 0);
  return isLater ? { ...plan, fields: renewed, updates: saved.id } : undefined;
}

function planIdentity(values: CheckoutValues, wallet: (Card | Identity)[]): ItemPlan | undefined {
  const { street, city, postalCode } = values;
  if (!street || !(city || postalCode)) return undefined;
  const isSame = (item: Card | Identity) =>
    item.kind === "identity" &&
    folded(item.street) === folded(street) &&
    (folded(item.postalCode) === folded(postalCode) || folded(item.city) === folded(city));
  if (wallet.some(isSame)) return undefined;
  const fields = Object.fromEntries(IDENTITY_VALUES.map((name) => [name, values[name]]));
  return { kind: "identity", text: [street, city ?? postalCode].join(", "), fields };
}

/** Of what was typed at a checkout, what is complete enough to keep and not yet in the vault. */
export const planItems = ({ card, identity }: TypedItems, wallet: (Card | Identity)[]): ItemPlan[] =>
  [card && planCard(card, wallet), identity && planIdentity(identity, wallet)].filter((plan) => !!plan);
