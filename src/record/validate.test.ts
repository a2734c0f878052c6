import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_ATTACHMENT_BYTES } from "./fields/common.ts";
import { formLogin } from "../login/testing/records.ts";
import { describeCard, passesCheckDigit } from "./card-number.ts";
import { kindOf } from "./record.ts";
import { account, anyItem, attachment, card, note, passkey } from "./testing/items.ts";
import { fixupItem, fixupRecord } from "./validate.ts";

test.each([
  [card({ expiryMonth: "07", expiryYear: "31" }), { expiryMonth: 7, expiryYear: 2031 }],
  [card({ number: "4111 1111 1111 1112" }), { number: "4111 1111 1111 1112" }],
  [account({ origin: "https://Bücher.example/in" }), { origin: "https://xn--bcher-kva.example" }],
  [account({ origin: null, url: "https://a.example/in" }), { origin: "https://a.example" }],
  [passkey({ rpId: "Shop.Example", credentialId: "+/8=" }), { rpId: "shop.example", credentialId: "-_8" }],
  [passkey(), { counter: 0, backupEligible: true, backedUp: true, discoverable: true }],
  [note({ title: null, fromElsewhere: { a: 1 } }), { title: "", fromElsewhere: { a: 1 } }],
  [note({ attachments: [{ name: "a", data: "aGk=" }] }), { attachments: [attachment("a", "hi")] }],
])("repairs item %#", (given, repaired) => {
  expect(fixupItem(given)).toMatchObject(repaired);
});

test.each([
  [{ title: "x" }, "UnknownKind", "kind"],
  [note({ kind: "constructor" }), "UnknownKind", "kind"],
  [note({ password: "x" }), "IllegalFieldValue", "password"],
  [note({ tags: "a" }), "IllegalFieldValue", "tags"],
  [note({ attachments: [{ name: "a", size: 1 }] }), "IllegalFieldValue", "attachments"],
  [note({ attachments: [{ name: "a", data: "?" }] }), "IllegalFieldValue", "attachments"],
  [
    note({ attachments: [{ name: "a", data: new Uint8Array(MAX_ATTACHMENT_BYTES + 1) }] }),
    "AttachmentTooLarge",
    "attachments",
  ],
  [card({ expiryMonth: 13 }), "IllegalFieldValue", "expiryMonth"],
  [card({ expiryYear: 203 }), "IllegalFieldValue", "expiryYear"],
  [card({ number: 4111 }), "IllegalFieldValue", "number"],
  [account({ origin: "about:blank" }), "InvalidOrigin", "origin"],
  [account({ rule: "regex" }), "IllegalFieldValue", "rule"],
  [passkey({ rpId: "shop.example/path" }), "IllegalFieldValue", "rpId"],
  [passkey({ credentialId: "" }), "MissingField", "credentialId"],
])("refuses item %#", (given, code, field) => {
  expect(() => fixupItem(given)).toThrow(expect.objectContaining({ code, field }));
});

test("a valid item survives JSON and needs no repair", () => {
  fc.assert(
    fc.property(anyItem, (item) => void expect(fixupItem(JSON.parse(JSON.stringify(item)))).toEqual(item)),
  );
});

test("a login with a field named kind is still a login", () => {
  expect(kindOf(fixupRecord(formLogin({ kind: "note" })))).toBe("login");
});

test("a card is described by its brand and ending, and its check digit is tested", () => {
  expect(describeCard({ number: "3782 822463 10005" })).toBe("American Express •••• 0005");
  expect(describeCard({ number: "1234" })).toBe("");
  expect(["5555555555554444", "5555555555554445"].map(passesCheckDigit)).toEqual([true, false]);
});
