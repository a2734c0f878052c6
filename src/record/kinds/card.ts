import { describeCard } from "../card-number.ts";
import type { ItemBase, KindDescription } from "./description.ts";

export interface Card extends ItemBase {
  kind: "card";
  holder?: string;
  number?: string;
  /** 1 to 12. */
  expiryMonth?: number;
  /** Four digits. */
  expiryYear?: number;
  securityCode?: string;
}

export const card = {
  fields: [
    { name: "holder", type: "text" },
    { name: "number", type: "digits", secret: true },
    { name: "expiryMonth", type: "month" },
    { name: "expiryYear", type: "year" },
    { name: "securityCode", type: "digits", secret: true },
  ],
  area: "wallet",
  detail: describeCard,
} as const satisfies KindDescription<Card>;
