import type { AddressFields } from "../fields/common.ts";
import type { ItemBase, KindDescription } from "./description.ts";

/** A sign-in without a password: by link, by code or through another site. */
export interface Account extends ItemBase, AddressFields {
  kind: "account";
  origin?: string;
  username?: string;
  totp?: string;
}

export const account = {
  fields: [
    { name: "origin", type: "origin" },
    { name: "username", type: "text" },
    { name: "totp", type: "text", secret: true },
  ],
  area: "notes",
  hasAddresses: true,
  origin: ({ origin }) => origin,
  detail: ({ username }) => username,
} as const satisfies KindDescription<Account>;
