import { expect, test } from "vitest";
import { inspectImport } from "../read.ts";
import { bytesOf, lines } from "../testing/files.ts";

const inspect = (options, ...rows) =>
  inspectImport(bytesOf(lines("url,username,password,extra,name,grouping", ...rows)), "export", options);
const ROWS = [
  "https://a.example,,plain,Tom &amp; Jo,Home,",
  "https://shop.example/?a=1&amp;b=2,,a&amp;amp;&lt;,,Shop,",
];

test.each([
  [undefined, "a&amp;amp;&lt;", 2],
  ["literal", "a&amp;amp;&lt;", 0],
  ["decode", "a&amp;<", 0],
])("LastPass's entities under the answer %s", async (entities, password, notices) => {
  const { records, repaired, escaped } = await inspect({ entities }, ...ROWS);
  expect(records[1].password).toBe(password);
  expect(repaired).toHaveLength(notices);
  expect(escaped).toEqual({ name: "Shop", literal: "a&amp;amp;&lt;", decoded: "a&amp;<" });
});

test("a bare ampersand shows that nothing was escaped, so nothing is asked", async () => {
  const { records, repaired, escaped } = await inspect({}, ...ROWS, "https://b.example,,b&c,,Other,");
  expect([records[1].password, repaired, escaped]).toEqual(["a&amp;amp;&lt;", [], undefined]);
});
