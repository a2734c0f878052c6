import type { Item, ItemKind, ItemOf, Kind } from "../record.ts";

export type FieldType =
  "text" | "origin" | "domain" | "month" | "year" | "bytes" | "integer" | "count" | "flag";

export interface FieldSpec<Name extends string = string> {
  name: Name;
  type: FieldType;
  /** Masked, and never searched or listed. */
  secret?: boolean;
  /** An item cannot be without it. */
  required?: boolean;
  /** The value where none is given. */
  fallback?: boolean | number;
  /** For programs: people neither see nor edit it. */
  internal?: boolean;
}

export interface KindSpec<Name extends string = string> {
  fields: FieldSpec<Name>[];
  /** Two items are the same one when these agree. Without it, when all of their content does. */
  identifiedBy?: Name[];
  /** Whether it takes a sign-in address and rules, as a login does. */
  hasAddresses?: boolean;
}

const texts = <Name extends string>(...names: Name[]): FieldSpec<Name>[] =>
  names.map((name) => ({ name, type: "text" }));

/** Checking, searching, merging, history and the screens all work from these descriptions. */
export const KINDS: { [K in ItemKind]: KindSpec<keyof ItemOf<K> & string> } = {
  note: { fields: [] },
  account: {
    fields: [
      { name: "origin", type: "origin" },
      { name: "username", type: "text" },
      { name: "totp", type: "text", secret: true },
    ],
    hasAddresses: true,
  },
  card: {
    fields: [
      { name: "holder", type: "text" },
      { name: "number", type: "text", secret: true },
      { name: "expiryMonth", type: "month" },
      { name: "expiryYear", type: "year" },
      { name: "securityCode", type: "text", secret: true },
    ],
  },
  identity: {
    fields: [
      ...texts("givenName", "middleName", "familyName", "email", "phone", "organization"),
      ...texts("street", "street2", "city", "region", "postalCode", "country"),
    ],
  },
  passkey: {
    fields: [
      { name: "rpId", type: "domain", required: true },
      ...texts("rpName", "username", "userDisplayName"),
      { name: "credentialId", type: "bytes", required: true, internal: true },
      { name: "userHandle", type: "bytes", internal: true },
      { name: "privateKey", type: "bytes", secret: true, internal: true },
      { name: "algorithm", type: "integer", internal: true },
      { name: "prfSecret", type: "bytes", secret: true, internal: true },
      { name: "prfSecretUnverified", type: "bytes", secret: true, internal: true },
      { name: "backupEligible", type: "flag", fallback: true, internal: true },
      { name: "backedUp", type: "flag", fallback: true, internal: true },
      { name: "discoverable", type: "flag", fallback: true, internal: true },
      { name: "counter", type: "count", fallback: 0, internal: true },
      { name: "hiddenBySite", type: "flag", internal: true },
    ],
    identifiedBy: ["rpId", "credentialId", "privateKey"],
  },
};

export const ITEM_KINDS = Object.keys(KINDS) as ItemKind[];

/** In the order that lists of kinds show them. */
export const ALL_KINDS: Kind[] = ["login", "passkey", "account", "card", "identity", "note"];

export const specOf = (kind: ItemKind): KindSpec => KINDS[kind];

export const fieldValue = (item: Item, name: string): unknown =>
  (item as unknown as Record<string, unknown>)[name];

/** Those of the item's own fields that people see, and that it has a value for. */
export const shownFields = (item: Item): { spec: FieldSpec; value: string }[] =>
  specOf(item.kind).fields.flatMap((spec) => {
    const value = String(fieldValue(item, spec.name) ?? "");
    return spec.internal || value === "" ? [] : { spec, value };
  });
