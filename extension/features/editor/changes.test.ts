import { describe, expect, test } from "vitest";
import { editRecord } from "../../../src/record/edit.ts";
import { NO_SITE } from "../../../src/record/fields/no-site.ts";
import { withDisplayOrigin } from "../../../src/login/login.ts";
import { fixup } from "../../../src/login/validate.ts";
import { guessAddress } from "../../../src/url/guess.ts";
import { changesFrom } from "./changes.ts";
import { valuesOf } from "./values.ts";

const SHOP = "https://shop.example";
const stored = (fields) =>
  withDisplayOrigin(fixup({ origin: SHOP, username: "reader", password: "p", ...fields }));
const edit = (base, typed) =>
  changesFrom(base, { ...valuesOf(base), ...typed }, async (addresses) => addresses.map(guessAddress));

const LOGINS = {
  "a form": stored({ formActionOrigin: SHOP, usernameField: "email" }),
  "any action": stored({ formActionOrigin: "" }),
  "a script action": stored({ formActionOrigin: "javascript:" }),
  "a realm": stored({ httpRealm: "Stock" }),
  "any realm": stored({ httpRealm: "" }),
  "no site": stored({ origin: NO_SITE, formActionOrigin: "" }),
  "a Unicode host": stored({
    origin: "https://münchen.example",
    formActionOrigin: "",
    alsoOn: ["chrome://Old"],
  }),
};

describe.each(Object.entries(LOGINS))("a login with %s", (_name, base) => {
  test("sends only the field that was edited", async () => {
    expect(await edit(base, { notes: "n" })).toEqual({ changes: { notes: "n" }, faults: {} });
  });

  test.each(["form", "httpAuth", "noSite"])("can become of kind %s", async (kind) => {
    const { changes } = await edit(base, { kind, site: base.displayOrigin || "shop.example" });
    expect(valuesOf(withDisplayOrigin(editRecord(base, changes, 1))).kind).toBe(kind);
  });
});

test.each([
  ["an action on the site moves with it", "a form", {}, "https://store.example"],
  ["an action typed at the same time wins", "a form", { action: "id.example" }, "https://id.example"],
  ["an emptied action is any action", "a form", { action: " " }, ""],
  ["a script action can be typed", "a form", { action: "javascript:" }, "javascript:"],
  ["any action stays", "any action", {}, undefined],
  ["a script action stays", "a script action", {}, undefined],
])("with a new site, %s", async (_name, login, typed, formActionOrigin) => {
  const { changes } = await edit(LOGINS[login], { site: "store.example", ...typed });
  expect([changes.origin, changes.formActionOrigin]).toEqual(["https://store.example", formActionOrigin]);
});

test("emptied optional fields are cleared, and blank custom fields dropped", async () => {
  const base = stored({ formActionOrigin: "", title: "t", alsoOn: ["https://a.example"] });
  const { changes } = await edit(base, {
    title: "",
    addresses: [{ url: " ", rule: "site" }],
    customFields: [{ name: "", value: "" }],
  });
  expect(changes).toEqual({ title: null, alsoOn: null, otherAddresses: null, customFields: null });
});

test("every fault is found in one go", async () => {
  const { faults } = await edit(null, {
    site: " ",
    action: "a b",
    addresses: [{ url: "c d", rule: "site" }],
  });
  expect(faults).toEqual({
    site: "EmptyOrigin",
    action: "InvalidOrigin",
    addresses: "InvalidOrigin",
    password: "EmptyPassword",
  });
});

test.each([
  ["shop.example/sign-in?next=1", `${SHOP}/sign-in?next=1`],
  ["https://reader:secret@shop.example/in", `${SHOP}/in`],
  ["shop.example/", null],
])("the site %s is kept as the address %s", async (site, url) => {
  const { changes } = await edit(stored({ formActionOrigin: "", url: `${SHOP}/old` }), { site });
  expect(changes).toEqual({ origin: SHOP, url });
});

test.each(["site", "never"])(
  "further addresses come back as they were typed, under the rule %s",
  async (rule) => {
    const base = LOGINS["any action"];
    const addresses = [
      { url: "https://a.example", rule: "site" },
      { url: "https://b.example/in", rule: "prefix" },
      { url: "https://*.c.example", rule: "host" },
    ];
    const { changes } = await edit(base, { addresses, rule });
    expect(valuesOf(withDisplayOrigin(editRecord(base, changes, 1)))).toMatchObject({ addresses, rule });
  },
);

test("a new item takes only its own kind's fields, and cannot be empty", async () => {
  const typed = { kind: "card", site: SHOP, password: "left over", tags: "a, b,, a" };
  expect((await edit(null, typed)).faults).toEqual({ title: "EmptyItem" });
  expect(await edit(null, { ...typed, number: "4111" })).toEqual({
    changes: { kind: "card", number: "4111", tags: ["a", "b"] },
    faults: {},
  });
});

test.each(["unfinished", "0020-07-31", "275760-01-01"])("an expiry of %s is refused", async (expires) => {
  const { changes, faults } = await edit(Object.values(LOGINS)[0], { expires });
  expect([changes, faults]).toEqual([{}, { expires: "UnfinishedDate" }]);
});
