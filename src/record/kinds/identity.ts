import type { ItemBase, KindDescription } from "./description.ts";

export interface Identity extends ItemBase {
  kind: "identity";
  givenName?: string;
  middleName?: string;
  familyName?: string;
  email?: string;
  phone?: string;
  organization?: string;
  street?: string;
  street2?: string;
  city?: string;
  region?: string;
  postalCode?: string;
  country?: string;
}

export const identity = {
  fields: [
    { name: "givenName", type: "text" },
    { name: "middleName", type: "text" },
    { name: "familyName", type: "text" },
    { name: "email", type: "text" },
    { name: "phone", type: "text" },
    { name: "organization", type: "text" },
    { name: "street", type: "text" },
    { name: "street2", type: "text" },
    { name: "city", type: "text" },
    { name: "region", type: "text" },
    { name: "postalCode", type: "text" },
    { name: "country", type: "text" },
  ],
  area: "wallet",
  detail: ({ givenName, familyName, email }) => [givenName, familyName].filter(Boolean).join(" ") || email,
} as const satisfies KindDescription<Identity>;
