import { base64urlnopad } from "@scure/base";
import fc from "fast-check";
import { newAttachment } from "../fields/attachment.ts";
import { RULES } from "../fields/common.ts";
import { ITEM_KINDS, KINDS } from "../kinds/index.ts";
import { fixupItem } from "../validate.ts";

export const note = (fields = {}) => ({ kind: "note", title: "Safe", notes: "Left 12, right 40", ...fields });

export const card = (fields = {}) => ({
  kind: "card",
  title: "Everyday",
  holder: "A Reader",
  number: "4111 1111 1111 1111",
  expiryMonth: 7,
  expiryYear: 2031,
  securityCode: "737",
  ...fields,
});

export const identity = (fields = {}) => ({
  kind: "identity",
  title: "Home",
  givenName: "A",
  familyName: "Reader",
  city: "Leeds",
  ...fields,
});

export const account = (fields = {}) => ({
  kind: "account",
  origin: "https://shop.example",
  username: "reader",
  ...fields,
});

export const passkey = (fields = {}) => ({
  kind: "passkey",
  rpId: "shop.example",
  credentialId: "AQIDBA",
  userHandle: "BQYH",
  username: "reader",
  privateKey: "cHJpdmF0ZSBrZXk",
  ...fields,
});

export const attachment = (name, text) => newAttachment(name, new TextEncoder().encode(text));

const text = fc.oneof(fc.string({ unit: "binary" }), fc.string(), fc.constantFrom(" a ", 'a"b,\r\n'));
const time = fc.integer({ min: 0, max: 4_000_000_000_000 });
const optional = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const list = (member) => fc.array(member, { maxLength: 3 });

/** Any of the marks, fields and attachments that a login or an item may have. */
export const anyCommonFields = optional({
  notes: text,
  folder: text,
  tags: fc.uniqueArray(text, { maxLength: 3 }),
  favourite: fc.boolean(),
  archived: fc.boolean(),
  expires: time,
  reprompt: fc.boolean(),
  customFields: list(
    fc.record(
      { name: text, value: text, hidden: fc.boolean(), section: text },
      { requiredKeys: ["name", "value"], noNullPrototype: true },
    ),
  ),
  attachments: list(fc.tuple(text, fc.uint8Array()).map(([name, bytes]) => newAttachment(name, bytes))),
});

export const choice = (name) => ({ origin: "https://shop.example", fields: { username: { name } } });

export const anyAddressFields = optional({
  chosenFields: list(text.map(choice)),
  rule: fc.constantFrom(...RULES),
  otherAddresses: list(
    fc.record({ url: fc.webUrl(), rule: fc.constantFrom(...RULES) }, { noNullPrototype: true }),
  ),
});

const VALUES = {
  text,
  digits: text,
  origin: fc.domain().map((host) => `https://${host}`),
  domain: fc.domain(),
  month: fc.integer({ min: 1, max: 12 }),
  year: fc.integer({ min: 2000, max: 2099 }),
  bytes: fc.uint8Array({ minLength: 1 }).map((bytes) => base64urlnopad.encode(bytes)),
  integer: fc.constantFrom(-7, -8, -257),
  count: fc.nat(),
  flag: fc.boolean(),
};

function anyOfKind(kind) {
  const { fields, hasAddresses } = KINDS[kind];
  const own = fc.record(Object.fromEntries(fields.map(({ name, type }) => [name, VALUES[type]])), {
    requiredKeys: fields.filter(({ required }) => required).map(({ name }) => name),
  });
  const base = fc.record({ id: fc.uuid(), title: text, timeCreated: time, timeChanged: time });
  return fc
    .tuple(base, own, anyCommonFields, hasAddresses ? anyAddressFields : fc.constant({}))
    .map((parts) => fixupItem(Object.assign({ kind }, ...parts)));
}

/** Any valid item. Its attachments carry their content. */
export const anyItem = fc.oneof(...ITEM_KINDS.map(anyOfKind));
