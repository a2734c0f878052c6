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

const PHONE = ["phone", "nationalPhone", "internationalPhone"] as const;
const SECOND_LINE = ["street2", "building", "floor", "floorLine", "flat", "flatLine"] as const;
const AROUND_STREET = ["region", "city", "district", "street2"] as const;

/** `src/address` makes these values from an identity, by its country's rules. */
export const IDENTITY_ROLES = {
  name: ["name"],
  givenName: ["givenName"],
  middleName: ["middleName", "familyName"],
  familyName: ["familyName"],
  secondFamilyName: ["familyName"],
  phoneticName: ["phoneticFamilyName", "phoneticGivenName"],
  phoneticGivenName: ["phoneticGivenName"],
  phoneticFamilyName: ["phoneticFamilyName"],
  email: ["email"],
  phone: PHONE,
  areaCode: PHONE,
  dialCode: ["dialCode", "phoneCountry"],
  organization: ["organization"],
  /** Both lines in one field. */
  wholeStreet: ["street", ...AROUND_STREET],
  /** With the house number. In Japan and China it takes the other parts that have no field. */
  street: ["street", ...AROUND_STREET],
  streetName: ["streetName"],
  houseNumber: ["houseNumber"],
  houseAddition: ["houseNumber"],
  street2: SECOND_LINE,
  flat: SECOND_LINE,
  floor: ["floor"],
  district: ["district"],
  city: ["city"],
  region: ["region", "regionNames"],
  postalCode: ["postalCode"],
  postalCodeAndCity: ["postalCode", "city"],
  country: ["country", "countryCode"],
} as const;

export const VALUES_OF_ROLE = { ...CARD_ROLES, ...IDENTITY_ROLES };

export type CheckoutRole = keyof typeof VALUES_OF_ROLE;
export type CheckoutKind = "card" | "identity";
export type ValueName = (typeof VALUES_OF_ROLE)[CheckoutRole][number];

/** What a fill may write. `regionNames` has a line for each spelling. */
export type CheckoutValues = Partial<Record<ValueName, string>>;

/** What a person entered in a section. */
export type TypedValues = Partial<Record<CheckoutRole, string>>;

/** The most sections of a page that are read, and the most characters of a value. */
export const MAX_TYPED = { sections: 6, length: 500 };

export const CHECKOUT_ROLES = Object.keys(VALUES_OF_ROLE) as CheckoutRole[];

/** The roles that name a street. An address has one of them. */
export const STREET_ROLES: CheckoutRole[] = ["wholeStreet", "street", "streetName"];

/** The roles that say where a parcel goes, which the user is shown as one kind of data. */
export const ADDRESS_ROLES: CheckoutRole[] = [
  ...STREET_ROLES,
  ...(["houseNumber", "houseAddition", "street2", "flat", "floor", "district"] as const),
  ...(["city", "region", "postalCode", "postalCodeAndCity", "country"] as const),
];

export const kindOfRole = (role: CheckoutRole): CheckoutKind => (role in CARD_ROLES ? "card" : "identity");

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export interface Option {
  text: string;
  value: string;
}

/** All that the rules know of a control. It is plain data, so that they run without a page. */
export interface Field {
  type: string;
  /** Of its `autocomplete` attribute. */
  tokens: string[];
  label: string;
  placeholder: string;
  /** Without a label, the text in the box that holds this control and no other. */
  textAround: string;
  /** Without a label, the text before it, which may be another field's. */
  textBefore: string;
  /** What the developer called it. */
  names: string[];
  maxLength: number;
  pattern: string;
  /** Those that can be chosen. */
  options: Option[];
  /** The digits of a dial code, such as +33, that the page shows beside it but not in a field. */
  dialCodeBeside: string;
  language: string;
}

export interface KnownField {
  field: Field;
  role: CheckoutRole;
}

export interface Slot extends KnownField {
  control: Control;
}

/** The fields that one card, or one address, goes into. */
export interface Section {
  kind: CheckoutKind;
  slots: Slot[];
}
