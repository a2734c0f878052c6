import { expect, test } from "vitest";
import { fixup } from "../../login/validate.ts";
import { identity, passkey } from "../../record/testing/items.ts";
import { descriptionOf } from "../../record/record.ts";
import { fixupItem } from "../../record/validate.ts";
import { exchange, exchangePasskey } from "../testing/exchange-samples.ts";
import { read } from "../testing/files.ts";
import { P256 } from "../testing/passkeys.ts";
import { writeExchange } from "./write.ts";

const SHOP = "https://shop.example";

const credential = (type, fields) => ({
  type,
  ...Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, { fieldType: "string", value }])),
});
const readItem = (credentials, rest) => read(exchange([{ title: "Mixed", credentials, ...rest }]));
const itemsIn = (file) => JSON.parse(file).accounts[0].items;

test.each([
  ["US-OR", "US", "OR", "US"],
  ["US-OR", "", "OR", "US"],
  ["OR", "US", "OR", "US"],
  ["DE-BY", "DE", "Bayern", "DE"],
  ["ES-M", "", "Madrid", "ES"],
  ["US-OR", "CA", "US-OR", "CA"],
  ["XX-1", "", "XX-1", undefined],
])("the territory %j in %j is read as %j in %j", async (territory, code, region, country) => {
  const [item] = (await readItem([credential("address", { territory, country: code })])).items;
  expect([item.region, item.country, item.customFields]).toEqual([region, country, undefined]);
});

test.each([
  ["OR", "US", "US-OR", "US"],
  ["oregon", "U.S.A.", "US-OR", "US"],
  ["WA", "Australia", "AU-WA", "AU"],
  ["Québec", "Canada", "CA-QC", "CA"],
  ["Bayern", "Deutschland", "DE-BY", "DE"],
  ["Tokyo", "Japan", "JP-13", "JP"],
  ["US-OR", "US", "US-OR", "US"],
  ["Yorks", "UK", undefined, "GB"],
  ["WA", undefined, undefined, undefined],
  ["North", "Atlantis", undefined, undefined],
])("%j in %j is written as %j in %j, and comes back as it was", async (region, country, territory, code) => {
  const file = writeExchange([fixupItem(identity({ region, country }))]);
  const address = itemsIn(file)[0].credentials.find(({ type }) => type === "address");
  expect([address.territory?.value, address.country?.value]).toEqual([territory, code]);
  const [item] = (await read(file)).items;
  expect([item.region, item.country, item.customFields]).toEqual([region, country, undefined]);
});

test("every field of an identity comes back in its place", async () => {
  const names = descriptionOf(identity()).fields.map(({ name }) => name);
  const fields = Object.fromEntries(names.map((name) => [name, `the ${name}`]));
  const [item] = (await read(writeExchange([fixupItem(identity(fields))]))).items;
  expect(item).toMatchObject(fields);
  expect(item.customFields).toBeUndefined();
});

test("an item that mixes credentials gives a record for each, in any order", async () => {
  const credentials = [
    credential("drivers-license", { territory: "US-CA", country: "US", expiryDate: "2029-01-02" }),
    credential("credit-card", { number: "4242424242424242", fullName: "A Reader" }),
    credential("person-name", { given: "Avid", surname: "Reader" }),
    credential("address", { city: "Leeds" }),
    credential("basic-auth", { username: "reader", password: "one" }),
    {
      type: "totp",
      secret: "JBSWY3DPEHPK3PXP",
      period: 30,
      digits: 6,
      algorithm: "sha1",
      username: "writer",
    },
    credential("credit-card", { number: "5555555555554444", expiryDate: "2031-04" }),
    credential("address", { city: "Portland", territory: "US-OR" }),
    credential("basic-auth", { username: "writer", password: "two" }),
    exchangePasskey(P256.pkcs8),
    credential("note", { content: "Hello" }),
  ];
  for (const order of [credentials, credentials.toReversed()]) {
    const { logins, items, skipped } = await readItem(order, { scope: { urls: [SHOP] }, tags: ["all"] });
    const records = [...logins, ...items];
    const holding = (value) => records.filter((record) => Object.values(record).includes(value));
    expect([records.length, holding("Mixed").length, holding("Hello").length, skipped]).toEqual([
      7,
      7,
      1,
      [],
    ]);
    expect(holding("one")).toMatchObject([{ origin: SHOP, username: "reader" }]);
    expect(holding("two")).toMatchObject([{ origin: SHOP, totp: expect.stringContaining("JBSWY3DP") }]);
    expect(holding("5555555555554444")).toMatchObject([{ kind: "card", expiryYear: 2031 }]);
    expect(holding("4242424242424242")[0].expiryYear).toBeUndefined();
    expect(holding("Portland")).toMatchObject([{ givenName: "Avid", region: "OR" }]);
    expect(holding("Leeds")[0].country).toBeUndefined();
    const licence = items.flatMap(({ customFields = [] }) => customFields);
    expect(licence.map(({ value }) => value)).toEqual(["US-CA", "US", "2029-01-02"]);
  }
});

test("a login and its passkey are written as one item, and come back as they were", async () => {
  const login = (username) =>
    fixup({
      origin: "https://www.shop.example",
      formActionOrigin: "",
      username,
      password: "p",
      folder: "Shops",
    });
  const own = { title: "Key", folder: "Keys", backupEligible: false, reprompt: true, timeCreated: 5e11 };
  const key = (username, credentialId, rest) =>
    fixupItem(passkey({ rpId: "shop.example", username, credentialId, privateKey: P256.pkcs8, ...rest }));
  const file = writeExchange([
    login("reader"),
    login("writer"),
    key("reader", "AQID", own),
    key("writer", "BAUG", { notes: "Its own" }),
    key("nobody", "BwgJ"),
  ]);
  expect(itemsIn(file).map(({ credentials }) => credentials.map(({ type }) => type).join())).toEqual([
    "basic-auth,passkey",
    "basic-auth",
    "passkey,note",
    "passkey",
  ]);
  const { logins, items } = await read(file);
  expect(logins).toMatchObject([{ folder: "Shops" }, { folder: "Shops" }]);
  expect(logins[0].reprompt).toBeUndefined();
  expect(items).toMatchObject([
    { ...own, credentialId: "AQID" },
    { notes: "Its own" },
    { username: "nobody" },
  ]);
});
