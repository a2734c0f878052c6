import { expect, test } from "vitest";
import { judgeLogin, matchLogin, rankMatches } from "./match.ts";
import { NO_SITE } from "../record/fields/no-site.ts";
import { authLogin, formLogin } from "./testing/records.ts";

const outcome = (login, target) => matchLogin(login, target) ?? judgeLogin(login, target).refusal;

test.each([
  ["https://shop.example", "https://shop.example", "exact"],
  ["http://shop.example", "https://shop.example", "exact"],
  ["http://shop.example:8080", "https://shop.example:8080", "site"],
  ["https://shop.example", "https://www.shop.example", "site"],
  ["https://a.shop.example", "https://b.shop.example:8443", "site"],
  ["http://a.shop.example", "https://b.shop.example", "site"],
  ["https://shop.example", "http://shop.example", "insecure-page"],
  ["https://shop.example", "http://www.shop.example", "insecure-page"],
  ["ftp://shop.example", "https://shop.example", "other-scheme"],
  ["https://shop.example", "https://shop.example.evil.example", "other-site"],
  ["https://shop.example", "https://myshop.example", "other-site"],
  ["https://shop.example", "https://shop.example.", "other-site"],
  ["https://one.co.uk", "https://two.co.uk", "other-site"],
  ["https://one.github.io", "https://two.github.io", "other-site"],
  ["https://github.io", "https://one.github.io", "other-site"],
  ["https://github.io", "https://github.io:8443", "other-port"],
  ["https://10.0.0.1", "https://11.0.0.1", "other-site"],
  ["https://10.0.0.1", "https://10.0.0.1:8443", "other-port"],
  ["http://10.0.0.1", "https://10.0.0.1", "exact"],
  ["https://[::1]", "https://[::1]:8443", "other-port"],
  ["http://localhost:3000", "http://localhost:3000", "exact"],
  ["http://localhost:3000", "http://localhost:4000", "other-port"],
  ["http://intranet", "http://intranet:81", "other-port"],
  ["file://", "file://", "exact"],
  ["android://a@shop.example/", "https://shop.example", "other-site"],
  ["https://shop.example", "null", "opaque-origin"],
  ["https://shop.example", null, "opaque-origin"],
  [NO_SITE, NO_SITE, "no-site"],
])("saved for %s, on %s: %s", (saved, origin, expected) => {
  expect(outcome(formLogin({ origin: saved }), { origin })).toBe(expected);
});

test.each([
  ["", "https://evil.example", "exact"],
  [".", "javascript:void(0)", "exact"],
  ["javascript:", "javascript:go()", "exact"],
  ["javascript:", "https://shop.example", "other-action"],
  ["https://shop.example", "javascript:go()", "other-action"],
  ["https://shop.example", "https://shop.example/sign-in", "exact"],
  ["https://shop.example", undefined, "exact"],
  ["http://shop.example", "https://shop.example", "exact"],
  ["https://shop.example", "https://id.shop.example", "site"],
  ["https://shop.example", "http://shop.example", "other-action"],
  ["https://shop.example", "https://evil.example", "other-action"],
  ["https://shop.example", "data:text/html,", "other-action"],
])("saved action %j, form action %j: %s", (formActionOrigin, action, expected) => {
  expect(outcome(formLogin({ formActionOrigin }), { origin: "https://shop.example", action })).toBe(expected);
});

test.each([
  ["https://partner.example", "https://partner.example", "exact"],
  ["https://partner.example", "https://shop.example", "exact"],
  ["https://partner.example", "https://evil.example", "other-action"],
  ["https://www.partner.example", "https://www.partner.example", "other-site"],
  ["https://www.shop.example", "https://shop.example", "site"],
])("with alsoOn, on %s posting to %s: %s", (origin, action, expected) => {
  const login = formLogin({ formActionOrigin: "https://shop.example", alsoOn: ["https://partner.example"] });
  expect(outcome(login, { origin, action })).toBe(expected);
});

const proxy = "moz-proxy://shop.example:443";

test.each([
  [authLogin(), "https://shop.example", "Staff", "exact"],
  [authLogin({ httpRealm: "" }), "https://shop.example", "Anything", "exact"],
  [authLogin(), "https://shop.example", "staff", "other-realm"],
  [authLogin(), "https://shop.example", "", "other-realm"],
  [authLogin(), "https://www.shop.example", "Staff", "other-subdomain"],
  [authLogin(), "https://shop.example:8443", "Staff", "other-port"],
  [authLogin(), "http://shop.example", "Staff", "insecure-page"],
  [formLogin(), "https://shop.example", "Staff", "form-login"],
  [authLogin({ origin: proxy }), proxy, "Staff", "exact"],
  [authLogin({ origin: proxy }), "https://shop.example", "Staff", "other-site"],
  [authLogin({ alsoOn: [proxy] }), proxy, "Staff", "other-site"],
])("challenge %#", (login, origin, realm, expected) => {
  expect(outcome(login, { origin, realm })).toBe(expected);
});

test("an HTTP auth login never fills a form", () => {
  expect(outcome(authLogin({ httpRealm: "" }), { origin: "https://shop.example" })).toBe("http-auth-login");
});

test("takes Firefox's field names", () => {
  const login = { hostname: "https://shop.example", formSubmitURL: "" };
  expect(matchLogin(login, { origin: "https://shop.example" })).toBe("exact");
});

test("exact comes before site, then the most recently used", () => {
  const logins = [
    formLogin({ id: "site", origin: "https://www.shop.example", timeLastUsed: 9 }),
    formLogin({ id: "stale", timeLastUsed: 1 }),
    formLogin({ id: "elsewhere", origin: "https://other.example", timeLastUsed: 9 }),
    formLogin({ id: "recent", timeLastUsed: 2 }),
  ];
  const ranked = rankMatches(logins, { origin: "https://shop.example" });
  expect(ranked.map(({ login }) => login.id)).toEqual(["recent", "stale", "site"]);
});
