import { expect, test } from "vitest";
import { NO_SITE } from "../record/fields/no-site.ts";
import { auditLogins } from "./audit.ts";

const audit = (...rows) =>
  auditLogins([
    rows.map(([origin, username = "reader", password = "same"], id) => ({
      id: `${id}`,
      origin,
      username,
      password,
    })),
  ]);

test.each([
  ["two sites", [["https://a.example"], ["https://b.example"]], 2],
  ["two accounts of a site", [["https://a.example"], ["https://a.example", "second"]], 2],
  ["two sites under a public suffix", [["https://a.github.io"], ["https://b.github.io"]], 2],
  ["two entries without a site", [[NO_SITE], [NO_SITE]], 2],
  ["one account at two addresses", [["https://a.example"], ["http://www.a.example:8080"]], 0],
  ["passwords that differ in case", [["https://a.example"], ["https://b.example", "reader", "Same"]], 0],
])("reuse across %s", async (_name, rows, count) => {
  expect((await audit(...rows)).map(({ reusedBy }) => reusedBy)).toEqual([count, count]);
});

test("logins that share a password stand together, the largest group first", async () => {
  const rows = [..."abcbcc"].map((password, index) => [`https://${index}.example`, "reader", password]);
  expect((await audit(...rows)).map(({ password }) => password)).toEqual([..."cccbba"]);
});

test("a guarded login counts for reuse, and its password is left out", async () => {
  const login = { username: "reader", password: "same" };
  const audited = await auditLogins([
    [
      { ...login, id: "bank", origin: "https://a.example", reprompt: true },
      { ...login, id: "shop", origin: "https://b.example" },
    ],
  ]);
  expect(audited.map(({ reusedBy, password }) => [reusedBy, password])).toEqual([
    [2, undefined],
    [2, "same"],
  ]);
});

test.each([
  ["http://a.example", true],
  ["http://192.168.1.1", true],
  ["https://a.example", false],
  ["http://localhost:3000", false],
  ["moz-proxy://a.example:8080", false],
  [NO_SITE, false],
])("%s is http-only: %s", async (origin, isHttpOnly) => {
  expect(await audit([origin])).toMatchObject([{ isHttpOnly }]);
});
