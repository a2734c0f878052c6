import type { MetadataJson } from "libphonenumber-js/core";
import { corrects, isKnownAs } from "../../../src/address/compare.ts";
import { identityFrom } from "../../../src/address/from-checkout.ts";
import { STREET_ROLES, type TypedValues } from "../../../src/forms/checkout/roles.ts";
import { describeCard, digitsOf, passesCheckDigit } from "../../../src/record/card-number.ts";
import type { IdentityFields } from "../../../src/record/kinds/identity.ts";
import type { Card, Identity } from "../../../src/record/record.ts";
import type { ItemOffer, OfferedFields } from "../../messages/checkout.ts";

/** What one step of a checkout was sent with. */
export interface TypedItems {
  card?: TypedValues;
  addresses: TypedValues[];
  /** The page's. */
  language: string;
}

/** A card or an identity worth offering to save. */
export interface ItemPlan extends Omit<ItemOffer, "isUpdate"> {
  /** The saved card that has a new expiry date or security code. */
  updates?: string;
}

type Wallet = (Card | Identity)[];

const isWholeCard = (card?: TypedValues): card is TypedValues => passesCheckDigit(card?.number ?? "");

const isWholeAddress = (typed: TypedValues) =>
  STREET_ROLES.some((role) => typed[role]) && !!(typed.city ?? typed.postalCode ?? typed.postalCodeAndCity);

/** Whether any of it is complete enough to keep. */
export const isWorthKeeping = ({ card, addresses }: TypedItems): boolean =>
  isWholeCard(card) || addresses.some(isWholeAddress);

export const titleOf = (
  kind: ItemPlan["kind"],
  { number, street, city, postalCode }: OfferedFields,
): string =>
  kind === "card" ? describeCard({ number }) : [street, city || postalCode].filter(Boolean).join(", ");

function expiryOf(typed: TypedValues): OfferedFields {
  const [month, year] = [Number(typed.expiryMonth), Number(typed.expiryYear)];
  const isDate = month >= 1 && month <= 12 && year >= 2000 && year < 2100;
  return isDate ? { expiryMonth: String(month), expiryYear: String(year) } : {};
}

function planCard(typed: TypedValues, wallet: Wallet): ItemPlan[] {
  const { holder = "", number = "", securityCode = "" } = typed;
  const expiry = expiryOf(typed);
  const plan = { key: "card", kind: "card" as const, text: describeCard({ number }) };
  const copies = wallet.filter(
    (item): item is Card => item.kind === "card" && digitsOf(item.number ?? "") === number,
  );
  const [saved] = copies;
  if (!saved)
    return [
      { ...plan, fields: { holder, number, expiryMonth: "", expiryYear: "", ...expiry, securityCode } },
    ];
  // A card that was saved without its code is meant to be, and is not asked about at every payment.
  const isCurrent = (card: Card) =>
    Object.entries(expiry).every(([name, value]) => String(Reflect.get(card, name)) === value) &&
    (!securityCode || !card.securityCode || card.securityCode === securityCode);
  if (copies.some(isCurrent)) return [];
  return [{ ...plan, fields: { ...expiry, ...(securityCode && { securityCode }) }, updates: saved.id }];
}

/** Each different address once. One that a later step corrects is left out. */
function typedIdentities(steps: TypedItems[], phones: MetadataJson): IdentityFields[] {
  let kept: IdentityFields[] = [];
  for (const { addresses, language } of steps) {
    const sent: IdentityFields[] = [];
    for (const typed of addresses.filter(isWholeAddress)) {
      const identity = identityFrom(typed, language, phones);
      const same = sent.find((other) => isKnownAs(identity, other));
      if (same) Object.assign(same, { ...identity, ...same });
      else sent.push(identity);
    }
    kept = [...kept.filter((earlier) => !sent.some((later) => corrects(later, earlier))), ...sent];
  }
  return kept;
}

/** Of what was typed in a checkout's steps, what is complete enough to keep and not yet in the vault. */
export function planItems(steps: TypedItems[], wallet: Wallet, phones: MetadataJson): ItemPlan[] {
  const card = steps.map((step) => step.card).findLast(isWholeCard);
  const addresses = typedIdentities(steps, phones).flatMap((identity, index): ItemPlan[] => {
    if (wallet.some((item) => item.kind === "identity" && isKnownAs(identity, item))) return [];
    // Both parts of the name are shown, so that a wrong split can be put right, and so is a country to choose.
    const fields = { givenName: "", familyName: "", ...identity, country: identity.country ?? "" };
    return [{ key: `address-${index}`, kind: "identity", text: titleOf("identity", fields), fields }];
  });
  return [...(card ? planCard(card, wallet) : []), ...addresses];
}
