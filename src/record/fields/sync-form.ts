/**
 * The form in which a record travels through a sync folder, chosen for devices that are still on format 1. They
 * keep fields that they do not know, but cannot obey a rule or merge a list.
 */
import { compareText, isObject } from "../../json.ts";
import { isWildcard, strictness, type WithAddresses } from "./addresses.ts";
import type { Fields } from "./checks.ts";
import type { Attachment, CommonFields } from "./common.ts";

/** With this before its scheme, an origin is valid in format 1 and matches no page. */
const LIMITED = "limited+";
const ATTACHMENT = "attachment:";

type Syncable = WithAddresses & CommonFields;

/** Whether format 1 would fill the login where, or when, it should not be filled. */
export const isLimited = ({ origin = "", rule, otherAddresses, archived, reprompt }: Syncable): boolean =>
  Boolean(archived || reprompt) ||
  strictness(rule) > 0 ||
  isWildcard(origin) ||
  Boolean(otherAddresses?.some((address) => strictness(address.rule) > 0));

const marked = (origin: string) => (/^(https?|moz-proxy):/.test(origin) ? LIMITED + origin : origin);

export const unmarked = (origin: string): string =>
  origin.startsWith(LIMITED) ? origin.slice(LIMITED.length) : origin;

export const isAttachmentField = (field: string): boolean => field.startsWith(ATTACHMENT);

/** Each attachment becomes a field of its own, so that any device merges two lists without losing one. */
export function toSyncForm(record: Syncable): Fields {
  const isMarked = "password" in record && isLimited(record);
  if (!isMarked && !record.attachments?.length) return record as Fields;
  const { attachments = [], ...rest } = record;
  const fields: Fields = rest;
  for (const [place, attachment] of attachments.entries()) {
    fields[`${ATTACHMENT}${attachment.digest}:${attachment.name}`] = { ...attachment, place };
  }
  if (isMarked && record.origin) fields.origin = marked(record.origin);
  if (isMarked && record.alsoOn) fields.alsoOn = record.alsoOn.map(marked);
  return fields;
}

/** Gathers the attachments again. The result must go through `fixup`, which takes the mark off origins. */
export function fromSyncForm(synced: Fields): Fields {
  const names = Object.keys(synced).filter((field) => isAttachmentField(field) && isObject(synced[field]));
  const foreign = synced.attachments;
  const hasForeignList = foreign !== undefined && !(Array.isArray(foreign) && foreign.length === 0);
  if (names.length === 0 && !hasForeignList) return synced;

  const fields = Object.fromEntries(Object.entries(synced).filter(([field]) => !names.includes(field)));
  // Another program's field of that name. As text, `fixup` keeps it in a custom field.
  if (hasForeignList) fields.attachments = JSON.stringify(foreign);
  if (names.length === 0) return fields;
  fields.attachments = names
    .sort(compareText)
    .map((field) => synced[field] as Attachment & { place: number })
    .sort((a, b) => a.place - b.place)
    .map(({ place, ...attachment }) => attachment);
  return fields;
}
