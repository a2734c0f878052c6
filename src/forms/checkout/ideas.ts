import type { CheckoutRole } from "./roles.ts";

/** What a checkout field's words can say: a role, or one of the things that narrow a role down. */
export type CheckoutIdea =
  | Exclude<CheckoutRole, "holderGiven" | "holderFamily" | "expiryMonth" | "expiryYear" | "wholeStreet">
  /** Neither a card nor an address, whatever else it says: a gift card's number, a username. */
  | "unrelated"
  | "card"
  | "month"
  | "year"
  /** The abbreviation, which may only name an input's type. */
  | "tel"
  /** A telephone number's country code. */
  | "dialCode"
  /** Unlike a bare "Name", this is surely the whole name. */
  | "fullName"
  | "billing"
  | "shipping";

/** One language's words, written as `../signals/ideas.ts` explains. */
export type CheckoutWords = Partial<Record<CheckoutIdea, string[]>>;
