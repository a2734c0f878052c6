import { isLogin, kindOf, ownText, type Card, type VaultRecord } from "../../record/record.ts";
import { signInAddress } from "../../record/fields/addresses.ts";
import type { Address, Attachment, CustomField } from "../../record/fields/common.ts";
import { NO_SITE } from "../../record/fields/no-site.ts";
import type { Login } from "../../login/login.ts";
import { totpAddress } from "../../totp/address.ts";
import { explicitTotp, totpFault } from "../../totp/index.ts";
import { splitTags } from "../drafts/labels.ts";
import { labelledFields } from "../labelled-fields.ts";
import { addressesOfRecord } from "../../record/addresses.ts";
import { BROWSER, EXTRA_ADDRESS, MARK_TAGS, readEntryTime, writeEntryTime } from "./entry.ts";
import type { EntryField, KeePassEntry } from "./entry.ts";
import { passkeyAttributes } from "./passkey.ts";
import { STANDARD_FIELDS } from "./placeholders.ts";

// What KeePass shows for a record. Restoring compares with it to find edits, so all of it is part of the format.

export interface Shown extends Pick<KeePassEntry, "fields" | "folder" | "tags" | "expires" | "customData"> {
  /** By the names that they are shown under. */
  customFields: Map<string, CustomField>;
  attachments: Map<string, Attachment>;
}

type Attribute = [name: string, value: string, isProtected?: boolean];

const CODE_FIELDS = /^(?:otp|TOTP Se(?:ed|ttings)|TimeOtp-(?:Secret-Base32|Length|Period|Algorithm))$/;
const isReservedInFormat1 = (name: string) =>
  STANDARD_FIELDS.includes(name) || name.startsWith(EXTRA_ADDRESS) || CODE_FIELDS.test(name);
const isReserved = (name: string) =>
  isReservedInFormat1(name) ||
  name === BROWSER.sites ||
  /^(?:TimeOtp-|KPEX_PASSKEY_|KPXC_PASSKEY_)/.test(name);

/** Text that XML can hold and that KeePassXC saves again unchanged. The exact value is in the entry's own data. */
export const displayable = (text: string): string =>
  text
    .toWellFormed()
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "\ufffd");

/** KeePass needs each name to be unique, and gives some a meaning. Such a name gets its position in front. */
function uniquelyNamed<T>(
  list: readonly T[],
  nameOf: (member: T) => string,
  isTaken: (name: string) => boolean,
) {
  const named = new Map<string, T>();
  for (const [index, member] of list.entries()) {
    let name = displayable(nameOf(member));
    while (!name.trim() || isTaken(name) || named.has(name)) name = `${index + 1}. ${name}`;
    named.set(name, member);
  }
  return named;
}

function fieldsOf(attributes: Attribute[], customFields: Map<string, CustomField>): Map<string, EntryField> {
  const custom = Array.from(customFields, ([name, { value, hidden }]): Attribute => [name, value, hidden]);
  return new Map(
    [...attributes, ...custom].map(([name, value, isProtected = false]) => [
      name,
      { value: isProtected ? value.toWellFormed() : displayable(value), isProtected },
    ]),
  );
}

function standard(record: VaultRecord, address: string, site = address): Attribute[] {
  return [
    ["Title", record.title || site.replace(/^https?:\/\//, "")],
    ["UserName", ownText(record, "username")],
    ["Password", ownText(record, "password"), true],
    ["URL", address],
    ["Notes", record.notes ?? ""],
  ];
}

const extraAddresses = (addresses: string[]): Attribute[] =>
  addresses.map((address, index) => [index ? `${EXTRA_ADDRESS}_${index}` : EXTRA_ADDRESS, address]);

function inKeePassTerms({ url, rule }: Address): string[] {
  if (rule === "never") return [];
  if (rule === "exact") return [`"${url}"`];
  return [rule === "prefix" ? `${url}*` : url];
}

function signIn(record: VaultRecord & { origin?: string; username?: string; totp?: string }): Attribute[] {
  const [address, addresses] = [signInAddress(record), addressesOfRecord(record)];
  const { title = "", username = "", totp } = record;
  const attributes = standard(record, address ?? "", address && record.origin);
  if (totp)
    attributes.push([
      "otp",
      totpFault(totp) ? totp : explicitTotp(totp, { issuer: title, account: username }),
      true,
    ]);
  return [...attributes, ...extraAddresses(addresses.slice(address ? 1 : 0).flatMap(inKeePassTerms))];
}

function cardFields({
  holder = "",
  number = "",
  expiryMonth,
  expiryYear,
  securityCode = "",
}: Card): Attribute[] {
  return [
    ["Cardholder", holder],
    ["Card number", number, true],
    ["Expiry month", String(expiryMonth ?? "")],
    ["Expiry year", String(expiryYear ?? "")],
    ["Security code", securityCode, true],
  ];
}

function attributesOf(record: VaultRecord): Attribute[] {
  const filled = (attributes: Attribute[]) => attributes.filter(([, value]) => value !== "");
  if (isLogin(record) || record.kind === "account") return signIn(record);
  if (record.kind === "passkey")
    return [...standard(record, `https://${record.rpId}`), ...filled(passkeyAttributes(record))];
  if (record.kind === "card") return [...standard(record, ""), ...filled(cardFields(record))];
  const own = labelledFields(record).map(({ name, value, hidden }): Attribute => [name, value, hidden]);
  return [...standard(record, ""), ...own];
}

export const sortedTags = (text: string): string[] =>
  [...new Set(splitTags(text).map((tag) => tag.trim()))].filter(Boolean).sort();

function tagsOf(record: VaultRecord): string[] {
  const marks = [
    record.favourite && MARK_TAGS.favourite,
    record.archived && MARK_TAGS.archived,
    kindOf(record) === "passkey" && MARK_TAGS.passkey,
  ];
  return sortedTags(displayable([...(record.tags ?? []), ...marks].filter(Boolean).join(",")));
}

function browserSettings(record: VaultRecord): Map<string, string> {
  const addresses = addressesOfRecord(record);
  const isHidden = record.archived || (addresses.length > 0 && addresses[0]?.rule === "never");
  const settings = new Map<string, string>();
  if (isHidden) settings.set(BROWSER.hide, "true");
  if (isLogin(record) && record.httpRealm !== null) settings.set(BROWSER.onlyHttpAuth, "true");
  return settings;
}

export function shown(record: VaultRecord): Shown {
  const attributes = attributesOf(record);
  const customFields = uniquelyNamed(
    record.customFields ?? [],
    ({ section, name }) => (section ? `${section}: ${name}` : name),
    (name) => isReserved(name) || attributes.some(([own]) => own === name),
  );
  return {
    fields: fieldsOf(attributes, customFields),
    customFields,
    attachments: uniquelyNamed(
      record.attachments ?? [],
      ({ name }) => name,
      () => false,
    ),
    folder: displayable(record.folder ?? ""),
    tags: tagsOf(record),
    expires: record.expires === undefined ? undefined : readEntryTime(writeEntryTime(record.expires)),
    customData: browserSettings(record),
  };
}

/** What a backup of format 1 shows, which held only logins. */
export function shownInFormat1(login: Login): Shown {
  const { origin, totp, alsoOn = [] } = login;
  const attributes = standard(login, origin === NO_SITE ? "" : origin);
  const isBare = /^[a-z2-7\s=-]+$/i.test(totp ?? "");
  if (totp)
    attributes.push(["otp", isBare ? totpAddress({}, { secret: totp.replace(/[\s-]/g, "") }) : totp, true]);
  const customFields = uniquelyNamed(login.customFields ?? [], ({ name }) => name, isReservedInFormat1);
  return {
    fields: fieldsOf([...attributes, ...extraAddresses(alsoOn)], customFields),
    customFields,
    attachments: new Map(),
    folder: displayable(login.folder ?? ""),
    tags: [],
    expires: undefined,
    customData: new Map(),
  };
}
