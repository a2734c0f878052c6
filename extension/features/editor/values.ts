import { isLogin, type ItemKind, type Kind } from "../../../src/record/record.ts";
import { sameJson } from "../../../src/json.ts";
import type { WithAddresses } from "../../../src/record/fields/addresses.ts";
import type { Address, Attachment, CustomField, Rule } from "../../../src/record/fields/common.ts";
import { NO_SITE } from "../../../src/record/fields/no-site.ts";
import { TEXT_FIELD_NAMES, type TextFieldName } from "../../../src/record/kinds/text-fields.ts";
import type { StoredRecord } from "../../messages/records.ts";
import { furtherAddresses, wholeAddress } from "../item/sites.ts";

export const LOGIN_KINDS = ["form", "httpAuth", "noSite"] as const;
export type LoginKind = (typeof LOGIN_KINDS)[number];
export type EditorKind = LoginKind | ItemKind;

export const isLoginKind = (kind: EditorKind): kind is LoginKind =>
  LOGIN_KINDS.some((known) => known === kind);

export const recordKindOf = (kind: EditorKind): Kind => (isLoginKind(kind) ? "login" : kind);

/** A record of any kind as the editor's fields hold it. An empty `action` or `realm` means any. */
export interface Values extends Record<TextFieldName, string> {
  kind: EditorKind;
  site: string;
  rule: Rule;
  addresses: Required<Address>[];
  notes: string;
  realm: string;
  action: string;
  title: string;
  folder: string;
  /** With commas between them. */
  tags: string;
  /** As a date field has it: `2031-07-31`. */
  expires: string;
  favourite: boolean;
  reprompt: boolean;
  customFields: CustomField[];
  attachments: Attachment[];
}

export type ValueName = keyof Values;
export type TextValueName = { [Name in ValueName]: string extends Values[Name] ? Name : never }[ValueName];

function editorKindOf(record: StoredRecord | null): EditorKind {
  if (record && !isLogin(record)) return record.kind;
  if (record?.origin === NO_SITE) return "noSite";
  return typeof record?.httpRealm === "string" ? "httpAuth" : "form";
}

function dayOf(time: number | undefined): string {
  if (time === undefined) return "";
  const date = new Date(time);
  const pad = (number: number, length: number) => String(number).padStart(length, "0");
  return `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1, 2)}-${pad(date.getDate(), 2)}`;
}

/** Without a record, the values of a blank editor. */
export function valuesOf(record: StoredRecord | null): Values {
  const text = (field: string) => String(Reflect.get(record ?? {}, field) ?? "");
  const own = Object.fromEntries(TEXT_FIELD_NAMES.map((field) => [field, text(field)]));
  const addressed: WithAddresses = record ?? {};
  return {
    kind: editorKindOf(record),
    site: wholeAddress(addressed) ?? text(record && isLogin(record) ? "displayOrigin" : "origin"),
    rule: addressed.rule ?? "site",
    addresses: furtherAddresses(addressed),
    ...(own as Record<TextFieldName, string>),
    notes: text("notes"),
    realm: text("httpRealm"),
    action: text("formActionOrigin"),
    title: text("title"),
    folder: text("folder"),
    tags: record?.tags?.join(", ") ?? "",
    expires: dayOf(record?.expires),
    favourite: record?.favourite ?? false,
    reprompt: record?.reprompt ?? false,
    customFields: record?.customFields ?? [],
    attachments: record?.attachments ?? [],
  };
}

export const changedNames = (before: Values, after: Values): ValueName[] =>
  (Object.keys(before) as ValueName[]).filter((name) => !sameJson(before[name], after[name]));

export const pickValues = (values: Values, names: ValueName[]): Partial<Values> =>
  Object.fromEntries(names.map((name) => [name, values[name]]));
