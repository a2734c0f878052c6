import type { Login } from "../login/login.ts";
import { NO_SITE } from "./fields/no-site.ts";
import type { FieldSpec, KindDescription } from "./kinds/description.ts";
import { KINDS, type Item, type ItemKind, type Kind } from "./kinds/index.ts";

export type { Account } from "./kinds/account.ts";
export type { Card } from "./kinds/card.ts";
export type { EarlierValue } from "./kinds/description.ts";
export type { Identity } from "./kinds/identity.ts";
export type { Passkey } from "./kinds/passkey.ts";
export type { Item, ItemKind, Kind };

/** Anything that the vault holds. */
export type VaultRecord = Login | Item;

export type ItemOf<K extends ItemKind> = Extract<Item, { kind: K }>;

/** An item that has not been checked yet. */
export type ItemInput = Partial<Item> | Record<string, unknown>;

/** A login is stored as Firefox stores it, which names no kind. Only a login may have a `password`. */
export const kindOf = (record: VaultRecord): Kind => ("password" in record ? "login" : record.kind);

export const isLogin = (record: VaultRecord): record is Login => kindOf(record) === "login";

export const isItem = (record: VaultRecord): record is Item => !isLogin(record);

export const isOfKind =
  <K extends ItemKind>(kind: K) =>
  (record: VaultRecord): record is ItemOf<K> =>
    kindOf(record) === kind;

export const describeKind = (kind: Kind) => KINDS[kind] as KindDescription<VaultRecord, string>;

export const descriptionOf = (record: VaultRecord) => describeKind(kindOf(record));

export const fieldValue = (record: VaultRecord, name: string): unknown => Reflect.get(record, name);

/** The text of a field that the record's kind has. Under the same name another kind may carry anything. */
export const ownText = (record: VaultRecord, name: string): string =>
  descriptionOf(record).fields.some((field) => field.name === name)
    ? String(fieldValue(record, name) ?? "")
    : "";

/** Those of the record's own fields that people see, and that it has a value for. */
export const shownFields = (record: VaultRecord): { spec: FieldSpec; value: string }[] =>
  descriptionOf(record).fields.flatMap((spec) => {
    const value = String(fieldValue(record, spec.name) ?? "");
    return spec.internal || value === "" ? [] : { spec, value };
  });

/** The site that a record belongs to. */
export const originOf = (record: VaultRecord): string => descriptionOf(record).origin?.(record) ?? NO_SITE;

export const changeTimeField = (kind: Kind): string => describeKind(kind).changeTime ?? "timeChanged";

export const changeTimeOf = (record: VaultRecord): number =>
  fieldValue(record, changeTimeField(kindOf(record))) as number;

/** The numbers that no edit or merge lowers. */
export const risingFields = (record: VaultRecord): string[] => [
  "timeLastUsed",
  changeTimeField(kindOf(record)),
  ...descriptionOf(record).fields.flatMap(({ name, neverFalls }) => (neverFalls ? name : [])),
];

/** Raises each of those numbers in `record` to the highest that any of `others` has. */
export function keepHighest(record: VaultRecord, ...others: VaultRecord[]): void {
  for (const name of risingFields(record)) {
    const values = [record, ...others].map((version) => fieldValue(version, name) as number);
    Reflect.set(record, name, Math.max(...values));
  }
}
