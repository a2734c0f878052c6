/** What a checkout's fields can ask for, and which of an item's values each needs. */
export const CARD_ROLES = {
  holder: ["holder"],
  holderGiven: ["holder"],
  holderFamily: ["holder"],
  number: ["number"],
  expiry: ["expiryMonth", "expiryYear"],
  expiryMonth: ["expiryMonth"],
  expiryYear: ["expiryYear"],
  securityCode: ["securityCode"],
  brand: ["brand"],
} as const;

export const IDENTITY_ROLES = {
  name: ["givenName", "middleName", "familyName"],
  givenName: ["givenName"],
  middleName: ["middleName"],
  familyName: ["familyName"],
  email: ["email"],
  phone: ["phone"],
  organization: ["organization"],
  /** Both lines in one field. */
  wholeStreet: ["street", "street2"],
  street: ["street"],
  street2: ["street2"],
  city: ["city"],
  region: ["region"],
  postalCode: ["postalCode"],
  country: ["country"],
} as const;

export const VALUES_OF_ROLE = { ...CARD_ROLES, ...IDENTITY_ROLES };

export type CheckoutRole = keyof typeof VALUES_OF_ROLE;
export type CheckoutKind = "card" | "identity";
export type ValueName = (typeof VALUES_OF_ROLE)[CheckoutRole][number];
export type CheckoutValues = Partial<Record<ValueName, string>>;

export const CHECKOUT_ROLES = Object.keys(VALUES_OF_ROLE) as CheckoutRole[];
export const VALUE_NAMES: ValueName[] = [...new Set(Object.values(VALUES_OF_ROLE).flat())];

export const kindOfRole = (role: CheckoutRole): CheckoutKind => (role in CARD_ROLES ? "card" : "identity");

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export interface Slot {
  control: Control;
  role: CheckoutRole;
}

/** The fields that one card, or one address, goes into. */
export interface Section {
  kind: CheckoutKind;
  slots: Slot[];
}
