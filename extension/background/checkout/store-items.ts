import type { ItemChoice, OfferedFields } from "../../messages/checkout.ts";
import type { Parts } from "../parts.ts";
import { offerError } from "../tabs/offer-error.ts";
import { titleOf, type ItemPlan } from "./typed-items.ts";

const NUMBERS = ["expiryMonth", "expiryYear"];

/** An empty field is left out, so in an update it keeps what is saved. */
const recordFieldsOf = (fields: OfferedFields) =>
  Object.fromEntries(
    Object.entries(fields)
      .filter(([, text]) => text.trim())
      .map(([name, text]) => [name, NUMBERS.includes(name) ? Number(text) : text.trim()]),
  );

/** The house number marks a part of the street as it was typed, so it goes when that is corrected. */
const withoutStaleNumber = (fields: OfferedFields, offered: OfferedFields): OfferedFields =>
  fields.street === offered.street ? fields : { ...fields, houseNumber: "" };

function corrected(plans: ItemPlan[], choices: ItemChoice[]): ItemPlan[] {
  if (choices.length === 0) throw offerError("NothingChosen");
  return choices.map(({ key, isUpdate, fields }) => {
    const plan = plans.find((one) => one.key === key);
    if (!plan || isUpdate !== !!plan.updates) throw offerError("SaveChanged");
    return { ...plan, fields: withoutStaleNumber(fields, plan.fields) };
  });
}

/** Stores the items that were ticked in the prompt, as they were corrected there, or else all of the named kinds. */
export async function storeItems(
  { vaults }: Parts,
  plans: ItemPlan[],
  { items, kinds = [] }: { items?: ItemChoice[]; kinds?: ItemPlan["kind"][] },
): Promise<void> {
  const chosen = items ? corrected(plans, items) : plans.filter(({ kind }) => kinds.includes(kind));
  // The card comes first, and only its fields can be refused, so a refusal leaves nothing half stored.
  for (const { kind, fields, updates } of chosen) {
    if (updates) await vaults.items.update(updates, recordFieldsOf(fields));
    else await vaults.items.add({ ...recordFieldsOf(fields), kind, title: titleOf(kind, fields) });
  }
}
