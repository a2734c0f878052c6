import { existsSync, readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { expect, test } from "vitest";
import { brokenLinks, targetsOf } from "./links.ts";

const docs = readdirSync("docs", { recursive: true })
  .map((name) => `docs/${name.replaceAll(sep, "/")}`)
  .filter((path) => /\.\w+$/.test(path));
const pages = new Map(
  ["README.md", ...docs.filter((path) => path.endsWith(".md"))].map((path) => [
    path,
    readFileSync(path, "utf8"),
  ]),
);

test("every link, picture and source path in the manual resolves", () => {
  expect(brokenLinks(pages, existsSync)).toEqual([]);
});

test("every page and picture of the manual is linked from another page", () => {
  const linked = [...pages].flatMap(([page, text]) =>
    targetsOf(page, text)
      .map(({ path }) => path)
      .filter((path) => path !== page),
  );
  expect(docs.filter((path) => !linked.includes(path))).toEqual([]);
});

test("a missing file, picture, heading or source path is found, in tables too", () => {
  const page = `# A title

[Fine](#a-title), [fine](../README.md), [outside](https://example.com/gone), \`src/NAME.ts\`

| [Gone](gone.md) | [Renamed](../README.md#old-name) |
| --- | --- |
| ![](images/gone.png) | <img src="images/lost.png"> in \`src/moved.ts\` |`;
  const madeUp = new Map([
    ["README.md", "# New name"],
    ["docs/page.md", page],
  ]);
  expect(brokenLinks(madeUp, (path) => madeUp.has(path))).toEqual([
    "docs/page.md: docs/gone.md",
    "docs/page.md: README.md#old-name",
    "docs/page.md: docs/images/gone.png",
    "docs/page.md: docs/images/lost.png",
    "docs/page.md: src/moved.ts",
  ]);
});
