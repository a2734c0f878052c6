import { describe, expect, test } from "vitest";
import { entryFor } from "./domains.ts";
import { readChangeAddresses, readRules, readSharing } from "./lists.ts";
import { rulesFor } from "./rules.ts";
import { judgeForm, lendersTo, partnersOf } from "./sharing.ts";

test.each([[null], ["text"], [[]], [{}], [{ "a.example": 7 }], [[{ shared: ["com", "github.io"] }]]])(
  "%j is no list",
  (json) => {
    for (const read of [readRules, readChangeAddresses, readSharing]) {
      expect(() => read(json)).toThrow(expect.objectContaining({ code: "SiteListUnreadable" }));
    }
  },
);

describe("password rules", () => {
  const list = readRules({
    "bank.example": { "password-rules": "maxlength: 12;", later: "kind of fact" },
    "card.bank.example": {
      "password-rules": "maxlength: 6; allowed: digit;",
      "exact-domain-match-only": true,
    },
    "tiny.example": { "password-rules": "maxlength: 1;" },
    "same.example": { "password-rules": "allowed: [a];" },
    "impossible.example": { "password-rules": "minlength: 9; maxlength: 8;" },
    "odd.example": ["maxlength: 12;"],
    example: { "password-rules": "maxlength: 12;" },
  });

  test.each([
    ["bank.example", { domain: "bank.example", rules: "maxlength: 12;", isWeak: false }],
    ["www.bank.example", { domain: "bank.example" }],
    ["card.bank.example", { domain: "card.bank.example", isWeak: true }],
    ["www.card.bank.example", { domain: "bank.example" }],
  ])("%s has rules", (host, expected) => expect(rulesFor(list, host)).toMatchObject(expected));

  test.each(["notbank", "tiny", "same", "impossible", "odd", "constructor"])("%s.example has none", (name) =>
    expect(rulesFor(list, `${name}.example`)).toBeUndefined(),
  );
});

test("a change address is HTTPS, and names the site that it leads to if that is another", () => {
  const list = readChangeAddresses({
    "shop.example": "https://id.shop.example/password",
    "mail.example": "https://shop.example@accounts.portal.example/password",
    "plain.example": "http://plain.example/password",
    "script.example": "javascript:alert(1)",
    "address.example": "https://192.0.2.1/",
  });
  expect(Object.keys(list)).toEqual(["shop.example", "mail.example"]);
  expect(entryFor(list, "www.shop.example")).toEqual({ url: "https://id.shop.example/password" });
  expect(entryFor(list, "mail.example").elsewhere).toBe("portal.example");
});

describe("sites that share accounts", () => {
  const sharing = readSharing([
    { shared: ["films.example", "parks.example", "id.games.example", "github.io", "amazonaws.com"] },
    { from: ["old.example"], to: ["new.example"], fromDomainsAreObsoleted: true },
    { laterKind: [] },
  ]);
  function judge(saved, origin, { action, ...more } = {}) {
    const login = { origin: saved, formActionOrigin: saved, partners: partnersOf(sharing, saved), ...more };
    const { match, refusal } = judgeForm(login, { origin, action });
    return match ?? refusal;
  }
  const [FILMS, PARKS] = ["https://www.films.example", "https://parks.example"];

  test.each([
    [FILMS, FILMS, {}, "exact"],
    [FILMS, PARKS, {}, "site"],
    [FILMS, "https://tickets.parks.example", {}, "site"],
    [FILMS, "https://id.games.example", {}, "site"],
    [FILMS, "https://forum.games.example", {}, "other-site"],
    ["https://forum.games.example", PARKS, {}, "other-site"],
    [FILMS, "http://parks.example", {}, "other-site"],
    [FILMS, "https://parks.example:8443", {}, "other-site"],
    [FILMS, "https://theparks.example", {}, "other-site"],
    [FILMS, "https://anyone.github.io", {}, "other-site"],
    [FILMS, "https://anyone.s3.amazonaws.com", {}, "other-site"],
    [FILMS, null, {}, "opaque-origin"],
    ["https://old.example", "https://new.example", {}, "site"],
    ["https://new.example", "https://old.example", {}, "other-site"],
    [FILMS, PARKS, { action: "https://id.films.example/in" }, "site"],
    [FILMS, PARKS, { action: "http://parks.example/in" }, "other-action"],
    [FILMS, PARKS, { action: "https://collector.example/" }, "other-action"],
    [FILMS, PARKS, { rule: "host" }, "other-site"],
    [FILMS, PARKS, { archived: true }, "other-site"],
    [FILMS, PARKS, { formActionOrigin: null, httpRealm: "" }, "other-site"],
    [FILMS, PARKS, { otherAddresses: [{ url: PARKS, rule: "never" }] }, "never-offered"],
  ])("a login of %s on %s with %j: %s", (saved, origin, more, expected) =>
    expect(judge(saved, origin, more)).toBe(expected),
  );

  test("a site that has moved lends to its new home, and borrows nothing", () => {
    expect(lendersTo(sharing, "https://www.new.example")).toEqual(["old.example"]);
    expect(lendersTo(sharing, "https://old.example")).toEqual([]);
  });
});
