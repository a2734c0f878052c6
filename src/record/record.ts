import type { AddressFields, CommonFields } from "./fields/common.ts";
import type { Login } from "../login/login.ts";

export interface EarlierValue {
  /** The item's own field, or the name of a custom one. */
  field: string;
  value: string;
  /** When it was last known to be the current one; 0 is unknown. */
  time: number;
}

/** An item may also carry fields that are not listed here; every operation keeps them. */
interface ItemBase extends CommonFields {
  id: string;
  title: string;
  timesUsed: number;
  timeCreated: number;
  timeLastUsed: number;
  timeChanged: number;
  /** Newest first. */
  history?: EarlierValue[];
}

/** Text and custom fields. It stands in for every kind that has none of its own, such as an SSH key. */
export interface Note extends ItemBase {
  kind: "note";
}

/** A sign-in without a password: by link, by code or through another site. */
export interface Account extends ItemBase, AddressFields {
  kind: "account";
  origin?: string;
  username?: string;
  totp?: string;
}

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

/** Bytes are in base64url, without padding. */
export interface Passkey extends ItemBase {
  kind: "passkey";
  rpId: string;
  rpName?: string;
  credentialId: string;
  userHandle?: string;
  username?: string;
  userDisplayName?: string;
  /** PKCS#8. Missing when an import brought no usable key. */
  privateKey?: string;
  /** The COSE algorithm, such as -7 for ES256. */
  algorithm?: number;
  /** The secret behind the PRF extension when the user was verified, and the one when not. */
  prfSecret?: string;
  prfSecretUnverified?: string;
  backupEligible: boolean;
  backedUp: boolean;
  discoverable: boolean;
  /** It never falls. */
  counter: number;
  /** The site has signalled that it no longer accepts this passkey. It is kept, but not offered. */
  hiddenBySite?: boolean;
}

export type Item = Note | Account | Card | Identity | Passkey;
export type ItemKind = Item["kind"];
export type ItemOf<K extends ItemKind> = Extract<Item, { kind: K }>;

/** An item that has not been checked yet. */
export type ItemInput = Partial<Item> | Record<string, unknown>;

/** Anything that the vault holds. */
export type VaultRecord = Login | Item;
export type Kind = "login" | ItemKind;

/** By the password, which every login has and no item may. A login's `kind` would be just an unknown field. */
export const isLogin = (record: VaultRecord): record is Login => "password" in record;

export const isItem = (record: VaultRecord): record is Item => !isLogin(record);

export const kindOf = (record: VaultRecord): Kind => (isLogin(record) ? "login" : record.kind);

export const isOfKind =
  <K extends ItemKind>(kind: K) =>
  (record: VaultRecord): record is ItemOf<K> =>
    kindOf(record) === kind;
