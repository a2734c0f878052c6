import { expect, test } from "vitest";
import { siteOf } from "../../url/origin.ts";
import { possibleSitesOf } from "./layout.ts";

test.each([
  ["https://a.shop.co.uk:8443", "shop.co.uk"],
  ["http://localhost:3000", "localhost"],
  ["https://10.0.0.1", "10.0.0.1"],
  ["moz-proxy://proxy.example:80", "moz-proxy://proxy.example:80"],
])("%s is filed under %s, and looked for there", (origin, site) => {
  expect(siteOf(origin)).toBe(site);
  expect(possibleSitesOf(origin)).toContain(site);
});

test("a look-up covers the names that another suffix list would have chosen", () => {
  expect(possibleSitesOf("https://a.one.github.io").sort()).toEqual([
    "a.one.github.io",
    "github.io",
    "one.github.io",
  ]);
});
