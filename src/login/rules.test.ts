import { expect, test } from "vitest";
import { withoutLimits } from "../record/fields/addresses.ts";
import { judgeLogin } from "./match.ts";
import { mergeDuplicates } from "../record/merge.ts";
import { authLogin, formLogin } from "./testing/records.ts";
import { checkValid, fixup } from "./validate.ts";

const SHOP = "https://shop.example";
const at = (path, rule) => ({ url: SHOP + path, rule });
const also = (url, rule) => ({ otherAddresses: [{ url, rule }] });

function verdictOn(login, url) {
  const { match, refusal } = judgeLogin(login, { origin: new URL(url).origin, url });
  return match ?? refusal;
}

test.each([
  [at("/in"), "https://www.shop.example/", "site"],
  [{ rule: "host" }, `${SHOP}/any`, "exact"],
  [{ rule: "host" }, "https://www.shop.example/", "other-host"],
  [{ rule: "host" }, `${SHOP}:8443/`, "other-host"],
  [at("/ann/", "prefix"), `${SHOP}/ann/in?x=1`, "exact"],
  [at("/ann/", "prefix"), `${SHOP}/ann/../bob/`, "other-address"],
  [at("", "prefix"), "https://shop.example.other.example/", "other-site"],
  [at("/in?a=1", "exact"), `${SHOP}/in?a=1`, "exact"],
  [at("/in?a=1", "exact"), `${SHOP}/in?a=12`, "other-address"],
  [at("/in", "exact"), "http://shop.example/in", "insecure-page"],
  [{ url: "https://moved.example/in", rule: "host" }, "https://moved.example/in", "other-site"],
  [{ rule: "never" }, SHOP, "never-offered"],
  [{ rule: "never", alsoOn: ["https://b.example"] }, "https://b.example", "other-site"],
  [{ archived: true }, SHOP, "archived"],
  [{ archived: true }, "https://b.example", "other-site"],
  [also("https://eu.example"), "https://www.eu.example", "site"],
  [{ ...also("https://eu.example"), formActionOrigin: SHOP }, "https://eu.example", "exact"],
  [
    { ...also("https://eu.example/a", "exact"), alsoOn: ["https://eu.example"] },
    "https://eu.example/b",
    "other-address",
  ],
  [also("https://forum.shop.example", "never"), "https://forum.shop.example", "never-offered"],
  [also("https://forum.shop.example", "never"), "https://www.shop.example", "site"],
  [{ origin: "https://*.eu.shop.example" }, "https://a.b.eu.shop.example", "exact"],
  [{ origin: "https://*.eu.shop.example" }, "https://us.shop.example", "other-host"],
  [{ origin: "https://*.shop.example" }, SHOP, "other-host"],
  [{ origin: "https://*.shop.example" }, "http://a.shop.example", "insecure-page"],
  [{ origin: "https://a*.shop.example" }, "https://b.shop.example", "other-host"],
  [{ origin: "https://*.github.io" }, "https://ann.github.io", "other-site"],
  [{ origin: "https://*.com" }, "https://shop.com", "other-site"],
  [{ alsoOn: ["https://*.wild.example"] }, "https://x.wild.example", "exact"],
])("%j on %s is %s", (fields, url, expected) => {
  expect(verdictOn(fixup(formLogin(fields)), url)).toBe(expected);
});

test("a rule for an address fails without the page's own address", () => {
  const login = fixup(formLogin(at("/", "prefix")));
  for (const url of [undefined, "about:blank", "https://other.example/"]) {
    expect(judgeLogin(login, { origin: SHOP, url }).refusal).toBe("other-address");
  }
  expect(judgeLogin(withoutLimits(login), { origin: SHOP }).match).toBe("exact");
});

test("rules hold for HTTP authentication", () => {
  const login = fixup(authLogin(at("/staff/", "prefix")));
  const matchAt = (path) => judgeLogin(login, { origin: SHOP, realm: "Staff", url: SHOP + path }).match;
  expect([matchAt("/staff/a"), matchAt("/guests/")]).toEqual(["exact", null]);
});

test("an unusable rule becomes the strictest, and an unusable value stays in sight", () => {
  const given = formLogin({ rule: "regex", tags: "a, b" });
  expect(() => checkValid(given)).toThrow(expect.objectContaining({ code: "IllegalFieldValue" }));
  expect(fixup(given)).toMatchObject({
    rule: "never",
    customFields: [
      { name: "tags", value: "a, b" },
      { name: "rule", value: "regex" },
    ],
  });
});

test("a merge keeps the stricter rule, and both sides' tags and marks", () => {
  const newer = formLogin({ ...at("/a"), tags: ["a"], timePasswordChanged: 2 });
  const older = formLogin({ ...at("/b", "exact"), tags: ["b"], reprompt: true, timePasswordChanged: 1 });
  expect(mergeDuplicates(newer, older)).toMatchObject({
    ...at("/b", "exact"),
    tags: ["a", "b"],
    reprompt: true,
  });
});

test("twins that are limited to different pages give a login for both", () => {
  const [staff, guests] = [formLogin(at("/staff/", "prefix")), formLogin(at("/guests", "exact"))];
  const merged = mergeDuplicates(staff, guests);
  expect(merged).toMatchObject({ ...at("/guests", "exact"), otherAddresses: [at("/staff/", "prefix")] });
  expect(mergeDuplicates(merged, staff).otherAddresses).toEqual(merged.otherAddresses);
});

test("a merge keeps both sides' chosen fields once, and null removes them", () => {
  const [user, code] = ["username", "code"].map((role) => ({
    origin: SHOP,
    fields: { [role]: { name: role } },
  }));
  const newer = formLogin({ chosenFields: [code, user], timePasswordChanged: 2 });
  expect(mergeDuplicates(formLogin({ chosenFields: [user] }), newer).chosenFields).toEqual([code, user]);
  expect(fixup(formLogin({ chosenFields: null }))).not.toHaveProperty("chosenFields");
});

test.each([{ archived: true }, { expires: 5 }])("a twin with %j never wins a merge", (mark) => {
  const retired = formLogin({ password: "retired", timePasswordChanged: 9, ...mark });
  const merged = mergeDuplicates(retired, formLogin({ password: "current" }));
  expect([merged.password, merged.archived, merged.expires]).toEqual(["current", undefined, undefined]);
});
