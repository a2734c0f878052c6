import { expect, test } from "vitest";
import { displayOrigin, originParts } from "./display.ts";
import { toOrigin } from "./origin.ts";

test.each([
  "https://shop.example:8443",
  "https://bücher.example",
  "https://việtnam.example",
  "https://пример.рф",
  "https://москва.рф",
  "https://ελληνικά.example",
  "https://例え.テスト",
  "https://한국.example",
  "https://مثال.example",
  "https://भारत.example",
  "chrome://MyOldAddon",
])("%s is shown in Unicode", (origin) => {
  expect(displayOrigin(toOrigin(origin))).toBe(origin);
});

test.each([
  ["Latin with one Cyrillic letter", "https://pаypal.com"],
  ["Cyrillic that spells a Latin word", "https://аррӏе.com"],
  ["Greek that spells a Latin word", "https://ορα.com"],
  ["a phonetic letter", "https://ɡoogle.com"],
  ["a dotless i", "https://lınkedin.com"],
  ["a symbol", "https://a☃.example"],
  ["a lookalike beside a safe label", "https://bücher.аррӏе.com"],
  ["broken punycode", "https://xn--a.example"],
])("%s stays punycode", (_kind, address) => {
  const origin = toOrigin(address);
  expect(origin).toContain("xn--");
  expect(displayOrigin(origin)).toBe(origin);
});

test.each([
  ["https://a.b.xn--bcher-kva.co.uk:8443", ["https://", "a.b.", "bücher.co.uk", ":8443"]],
  ["http://192.168.1.1", ["http://", "", "192.168.1.1", ""]],
  ["moz-proxy://proxy.example:80", ["", "", "moz-proxy://proxy.example:80", ""]],
])("%s is cut into parts", (origin, parts) => {
  expect(Object.values(originParts(origin))).toEqual(parts);
});
