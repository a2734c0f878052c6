import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withFirefoxNames } from "./login.ts";
import { anyLogin, authLogin, formLogin } from "./testing/records.ts";
import { checkValid, fixup } from "./validate.ts";

const errorOf = (run) => {
  try {
    run();
  } catch (error) {
    return error;
  }
};

test.each([
  "https://shop.example",
  "http://shop.example:1234",
  "ftp://ftp.shop.example",
  "moz-proxy://127.0.0.1:8888",
  "chrome://MyOldAddon",
  "android://aGFzaA==@example.app/",
  "file://",
  "https://[::1]",
])("%s is valid as written", (origin) => {
  expect(checkValid(formLogin({ origin, formActionOrigin: origin }))).toBeUndefined();
  expect(fixup(formLogin({ origin })).origin).toBe(origin);
});

describe("a fault with a safe repair", () => {
  test.each([
    [{ origin: "https://shop.example/a?b#c" }, "InvalidOrigin", { origin: "https://shop.example" }],
    [{ origin: "HTTPS://u:p@Shop.example:443" }, "InvalidOrigin", { origin: "https://shop.example" }],
    [{ origin: "https://bücher.example" }, "InvalidOrigin", { origin: "https://xn--bcher-kva.example" }],
    [{ origin: "file:///C:/site/login.html" }, "InvalidOrigin", { origin: "file://" }],
    [
      { formActionOrigin: "https://bücher.example/a" },
      "InvalidOrigin",
      { formActionOrigin: "https://xn--bcher-kva.example" },
    ],
    [{ formActionOrigin: "JavaScript:go()" }, "InvalidOrigin", { formActionOrigin: "javascript:" }],
    [{ httpRealm: "Staff" }, "BothTargets", { httpRealm: null, formActionOrigin: "" }],
    [{ httpRealm: "a\nb" }, "BothTargets", { httpRealm: null }],
    [
      { httpRealm: "", formActionOrigin: "nowhere" },
      "BothTargets",
      { httpRealm: "", formActionOrigin: null },
    ],
    [authLogin({ usernameField: "u" }), "IllegalFieldValue", { usernameField: "" }],
    [authLogin({ passwordField: "p\n" }), "IllegalFieldValue", { passwordField: "" }],
    [{ alsoOn: ["https://other.example/a"] }, "InvalidOrigin", { alsoOn: ["https://other.example"] }],
    ...[-1, 1.5, "3", NaN, null].map((timesUsed) => [{ timesUsed }, "IllegalFieldValue", { timesUsed: 0 }]),
    ...[-1, "soon", Infinity].map((timeLastUsed) => [
      { timeLastUsed },
      "IllegalFieldValue",
      { timeLastUsed: 0 },
    ]),
    [{ timePasswordChanged: {} }, "IllegalFieldValue", { timePasswordChanged: 0 }],
  ])("%j", (fields, code, repaired) => {
    const record = Object.freeze(formLogin(fields));
    expect(errorOf(() => checkValid(record))?.code).toBe(code);
    expect(fixup(record)).toMatchObject(repaired);
  });
});

describe("a fault with none", () => {
  test.each([
    [{ origin: "" }, "EmptyOrigin", "origin"],
    [{ origin: undefined }, "EmptyOrigin", "origin"],
    [{ origin: "about:blank" }, "InvalidOrigin", "origin"],
    [{ origin: "private.example:8080" }, "InvalidOrigin", "origin"],
    [{ origin: 7 }, "InvalidOrigin", "origin"],
    [{ password: "" }, "EmptyPassword", "password"],
    [{ password: null }, "EmptyPassword", "password"],
    [{ password: "private\0" }, "IllegalFieldValue", "password"],
    [{ password: 1234 }, "IllegalFieldValue", "password"],
    [{ username: "private\0" }, "IllegalFieldValue", "username"],
    [{ formActionOrigin: null }, "NoTarget", "formActionOrigin"],
    [{ formActionOrigin: "private" }, "InvalidOrigin", "formActionOrigin"],
    ...["\0", "\r", "\n"].flatMap((character) => [
      [authLogin({ httpRealm: `private${character}` }), "IllegalFieldValue", "httpRealm"],
      [{ usernameField: `private${character}` }, "IllegalFieldValue", "usernameField"],
      [{ passwordField: `private${character}` }, "IllegalFieldValue", "passwordField"],
    ]),
    [{ id: "privaté" }, "IllegalFieldValue", "id"],
    [{ title: 1 }, "IllegalFieldValue", "title"],
    [{ alsoOn: ["private"] }, "InvalidOrigin", "alsoOn"],
    [{ history: ["private"] }, "IllegalFieldValue", "history"],
    [{ customFields: [{ name: "private" }] }, "IllegalFieldValue", "customFields"],
  ])("%j", (fields, code, field) => {
    for (const check of [checkValid, fixup]) {
      const error = errorOf(() => check(formLogin(fields)));
      expect(error).toMatchObject({ code, field });
      expect(error.message).toContain(field);
      expect(error.message).not.toContain("privat");
    }
  });
});

test("missing fields get their defaults", () => {
  const before = Date.now();
  const login = fixup({ origin: "https://shop.example", password: "p", formActionOrigin: "." });
  expect(login).toMatchObject({
    id: "",
    username: "",
    httpRealm: null,
    formActionOrigin: "",
    usernameField: "",
  });
  expect(login).toMatchObject({ passwordField: "", timesUsed: 0, timeLastUsed: 0, timePasswordChanged: 0 });
  expect(login.timeCreated).toBeGreaterThanOrEqual(before);
  expect(fixup(formLogin({ timeCreated: -5 })).timeCreated).toBeGreaterThanOrEqual(before);
});

test("a password is neither trimmed nor normalised", () => {
  const password = " e\u0301\n\ud800 ";
  expect(fixup(formLogin({ password, username: password }))).toMatchObject({ password, username: password });
});

test("either spelling gives the same record, unknown fields included", () => {
  fc.assert(fc.property(anyLogin, (login) => void expect(fixup(withFirefoxNames(login))).toEqual(login)));
});

test("fixup is idempotent and its result valid, whatever it is given", () => {
  const field = fc.constantFrom(
    ...Object.keys(fixup(formLogin())),
    "alsoOn",
    "history",
    "title",
    "formSubmitURL",
  );
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.webUrl(),
    fc.constantFrom(".", "", " app://x ", undefined),
  );
  let repaired = 0;
  fc.assert(
    fc.property(anyLogin, fc.dictionary(field, value, { maxKeys: 3 }), (login, damage) => {
      const record = { ...login, ...damage };
      const error = errorOf(() => fixup(record));
      if (error) return void expect(error.code).toMatch(/^(Empty|Invalid|NoTarget|Illegal)/);
      const once = fixup(record);
      checkValid(once);
      expect(fixup(once)).toEqual(once);
      repaired++;
    }),
  );
  expect(repaired).toBeGreaterThan(50);
});
