import { isObject } from "../../json.ts";
import { toOrigin } from "../../url/origin.ts";
import { completeAttachment, isAttachment } from "./attachment.ts";
import {
  checkOptional,
  isFlag,
  isListOf,
  isMissing,
  isText,
  isTextList,
  isTime,
  type Check,
  type Fields,
  type OnFault,
} from "./checks.ts";
import { RULES, type Address, type CustomField } from "./common.ts";
import { mergeAttachments } from "./merge.ts";

const isRule: Check = (value) => RULES.some((rule) => rule === value);
const isAddress: Check = (value) => isText(value) && toOrigin(value) !== null;

const TEXT_FIELDS: [string, Check][] = [
  ["title", isText],
  ["notes", isText],
  ["folder", isText],
  ["customFields", isListOf((field) => isText(field.name) && isText(field.value))],
];

/** Each with the value that takes the place of an unusable one. Those that guard a secret err towards guarding it. */
type Repairable = [field: string, isValid: Check, fallback?: unknown];

const MARKS: Repairable[] = [
  ["tags", isTextList],
  ["favourite", isFlag],
  ["archived", isFlag],
  ["expires", isTime],
  ["reprompt", isFlag, true],
  ["attachments", isListOf(isAttachment)],
];

const ADDRESSES: Repairable[] = [
  ["url", isAddress],
  ["rule", isRule, "never"],
  ["otherAddresses", isListOf(({ url, rule }) => isAddress(url) && (isMissing(rule) || isRule(rule)))],
  ["chosenFields", isListOf(({ origin, fields }) => isText(origin) && isObject(fields))],
];

/** In format 1 these were unknown fields, which could hold anything. */
export const FIELDS_NEW_IN_FORMAT_2 = [...MARKS, ...ADDRESSES].map(([field]) => field);

/** A value that cannot be used stays in sight, as a custom field. */
function repair(fields: Fields, repairable: Repairable[], onFault: OnFault): void {
  for (const [field, isValid, fallback] of repairable) {
    const value = fields[field];
    if (!(field in fields) || isValid(value)) continue;
    Reflect.deleteProperty(fields, field);
    if (isMissing(value) || value === "") continue;

    onFault("IllegalFieldValue", field);
    const kept = { name: field, value: isText(value) ? value : JSON.stringify(value) };
    fields.customFields = [...((fields.customFields ?? []) as CustomField[]), kept];
    if (fallback !== undefined) fields[field] = fallback;
  }
}

/** Checks, repairs and copies the fields that every record may have. */
export function repairCommonFields(fields: Fields, onFault: OnFault): void {
  checkOptional(fields, TEXT_FIELDS);
  repair(fields, MARKS, onFault);
  const { customFields, tags, attachments } = fields;
  if (Array.isArray(customFields)) fields.customFields = customFields.map((field) => ({ ...field }));
  if (Array.isArray(tags)) fields.tags = [...tags];
  if (Array.isArray(attachments))
    fields.attachments = mergeAttachments(attachments.filter(isObject).map(completeAttachment));
}

export function repairAddressFields(fields: Fields, onFault: OnFault): void {
  repair(fields, ADDRESSES, onFault);
  const others = fields.otherAddresses as Address[] | undefined;
  if (others) fields.otherAddresses = others.map((address) => ({ ...address }));
}
