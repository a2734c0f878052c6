import fc from "fast-check";
import { expect, test } from "vitest";
import { parseUrl } from "./parse.ts";

test("names every part", () => {
  expect(parseUrl("https://cat.example.co.uk:8443/a/b%20c?x=1&y=%C3%A9+z#top")).toMatchObject({
    scheme: "https",
    hostname: "cat.example.co.uk",
    hostKind: "domain",
    port: 8443,
    path: "/a/b%20c",
    pathComponents: ["a", "b c"],
    query: "x=1&y=%C3%A9+z",
    params: [
      ["x", "1"],
      ["y", "é z"],
    ],
    fragment: "top",
    origin: "https://cat.example.co.uk:8443",
    publicSuffix: "co.uk",
    registrableDomain: "example.co.uk",
    subdomain: "cat",
    site: "https://example.co.uk",
  });
});

test.each([
  ["https://shop.example:443", { port: null, query: null, fragment: null, subdomain: null }],
  ["http://0x7f.1:81", { hostKind: "ipv4", registrableDomain: null, site: "http://127.0.0.1" }],
  ["https://[0::1]", { hostKind: "ipv6", hostname: "[::1]", publicSuffix: null }],
  ["chrome://MyOldAddon", { hostKind: "opaque", origin: null, site: null, registrableDomain: null }],
  ["file:///tmp/a", { hostKind: "empty", origin: null }],
  ["about:blank", { hostKind: null, origin: null, path: "blank", pathComponents: [] }],
  ["blob:https://a.shop.example/1", { origin: "https://a.shop.example", site: "https://shop.example" }],
  ["https://one.github.io", { registrableDomain: "one.github.io", publicSuffix: "github.io" }],
  ["https://co.uk", { registrableDomain: null, publicSuffix: "co.uk", site: "https://co.uk" }],
  ["https://a.shop.example.", { registrableDomain: "shop.example.", subdomain: "a" }],
  ["https://.shop.example", { registrableDomain: null }],
  ["https://BÜCHER.example", { hostname: "xn--bcher-kva.example" }],
  ["https://shop.example\\@evil.example", { hostname: "shop.example" }],
  ["https://shop.example@evil.example", { hostname: "evil.example" }],
])("%s", (input, parts) => {
  expect(parseUrl(input)).toMatchObject(parts);
});

test.each([
  [""],
  ["shop.example"],
  ["https://"],
  ["https://a b"],
  ["https://a:99999"],
  ["/a", "nowhere"],
  [undefined],
])("%j is not a URL", (...input) => expect(parseUrl(...input)).toBeNull());

test("resolves against a base, as text or parsed", () => {
  const base = "https://shop.example/a/b";
  expect(parseUrl("../c", base).href).toBe("https://shop.example/c");
  expect(parseUrl("//other.example", parseUrl(base)).href).toBe("https://other.example/");
});

test("the value cannot be changed", () => {
  const url = parseUrl("https://shop.example/a?b=c");
  for (const part of [url, url.pathComponents, url.params, url.params[0]])
    expect(Object.isFrozen(part)).toBe(true);
});

test("a parsed URL parses back to itself", () => {
  const scheme = fc.constantFrom("https://", "http://a.example/", "file:", "app://", "app:", "https://é");
  const ragged = fc
    .tuple(scheme, fc.oneof(fc.string(), fc.string({ unit: "binary" })))
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.oneof(fc.webUrl({ withQueryParameters: true, withFragments: true }), ragged), (input) => {
      const url = parseUrl(input);
      fc.pre(url !== null);
      expect(parseUrl(url.href)).toEqual(url);
    }),
  );
});

test("a bare origin is read as the full parser reads it", () => {
  const piece = fc.constantFrom(
    ..."abxfzA019-_.:é\n",
    "xn--",
    "0x",
    "com",
    "co.uk",
    "github.io",
    "localhost",
    ":443",
  );
  const host = fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(fc.constantFrom("https://", "http://", "ws://"), host, (scheme, name) => {
      // A leading space changes nothing, but only the full parser takes it.
      expect(parseUrl(scheme + name)).toEqual(parseUrl(` ${scheme}${name}`));
    }),
    { numRuns: 5000 },
  );
});
