import type { ItemBase, KindDescription } from "./description.ts";

export interface IdentityFields {
  givenName?: string;
  middleName?: string;
  familyName?: string;
  /** How a Japanese name is read. */
  phoneticGivenName?: string;
  phoneticFamilyName?: string;
  email?: string;
  phone?: string;
  organization?: string;
  /** The whole first line, with its house number. */
  street?: string;
  /** Which part of `street` is the number. */
  houseNumber?: string;
  street2?: string;
  floor?: string;
  flat?: string;
  /** A part of the city. */
  district?: string;
  city?: string;
  region?: string;
  postalCode?: string;
  country?: string;
}

export type IdentityFieldName = keyof IdentityFields;

export interface Identity extends ItemBase, IdentityFields {
  kind: "identity";
}

export const identity = {
  fields: [
    { name: "givenName", type: "text" },
    { name: "middleName", type: "text" },
    { name: "familyName", type: "text" },
    { name: "phoneticGivenName", type: "text" },
    { name: "phoneticFamilyName", type: "text" },
    { name: "email", type: "text" },
    { name: "phone", type: "text" },
    { name: "organization", type: "text" },
    { name: "street", type: "text" },
    { name: "houseNumber", type: "text" },
    { name: "street2", type: "text" },
    { name: "floor", type: "text" },
    { name: "flat", type: "text" },
    { name: "district", type: "text" },
    { name: "city", type: "text" },
    { name: "region", type: "text" },
    { name: "postalCode", type: "text" },
    { name: "country", type: "text" },
  ],
  area: "wallet",
  detail: ({ givenName, familyName, email }) => [givenName, familyName].filter(Boolean).join(" ") || email,
} as const satisfies KindDescription<Identity>;
