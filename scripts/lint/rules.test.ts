import { ESLint } from "eslint";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import typescript from "typescript-eslint";
import { afterAll, describe, expect, test } from "vitest";
import { configFor } from "../../eslint.config.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "keystile-lint-")));
afterAll(() => rmSync(root, { recursive: true }));

/** Writes the files into a made-up project, and returns the rules that the first of them breaks. */
async function brokenRules(files) {
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), code);
  }
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [...configFor(root), typescript.configs.disableTypeChecked],
  });
  const [{ messages }] = await eslint.lintFiles([Object.keys(files)[0]]);
  return messages.map(({ ruleId }) => ruleId);
}

function rulesBrokenByImport(importer, imported) {
  const upToRoot = "../".repeat(importer.split("/").length);
  return brokenRules({
    [`${importer}/importer.ts`]: `export { value } from "${upToRoot}${imported}/imported.ts";`,
    [`${imported}/imported.ts`]: "export const value = 1;",
  });
}

describe("imports run one way", () => {
  test.each([
    ["extension/pages/popup", "extension/features/list"],
    ["extension/features/list", "extension/ui"],
    ["extension/background/items", "src/vault"],
    ["src/vault", "src/record"],
    ["src/record", "src/login"],
    ["src/formats", "src/passkey"],
    ["bench/page", "harness"],
    ["e2e/vault", "harness"],
  ])("%s may import from %s, and not the reverse", async (upper, lower) => {
    expect(await rulesBrokenByImport(upper, lower)).toEqual([]);
    expect(await rulesBrokenByImport(lower, upper)).toEqual(["import-x/no-restricted-paths"]);
  });

  test.each([
    ["extension/pages/popup", "extension/pages/manager/sync"],
    ["extension/pages/menu", "extension/background/menu"],
    ["bench/page", "e2e/vault"],
  ])("%s and %s may not import from each other", async (one, other) => {
    expect(await rulesBrokenByImport(one, other)).toEqual(["import-x/no-restricted-paths"]);
    expect(await rulesBrokenByImport(other, one)).toEqual(["import-x/no-restricted-paths"]);
  });
});

describe("a cycle is refused", () => {
  test.each([
    ["static", 'import { first } from "./first.ts"; export const again = first;'],
    ["type-only", 'import type { first } from "./first.ts"; export type Again = typeof first;'],
    ["dynamic", 'export const again = () => import("./first.ts");'],
  ])("when a %s import closes it", async (kind, closing) => {
    const folder = `extension/ui/${kind}`;
    const rules = await brokenRules({
      [`${folder}/first.ts`]: 'import { second } from "./second.tsx"; export const first = second;',
      [`${folder}/second.tsx`]: 'import { third } from "./third.ts"; export const second = third;',
      [`${folder}/third.ts`]: `${closing} export const third = 3;`,
    });
    expect(rules).toEqual(["import-x/no-cycle"]);
  });
});

describe("dense code", () => {
  const rulesBrokenBy = (body) =>
    brokenRules({ "src/url/dense.ts": `export function run(a, b) { ${body} }` });

  test.each([
    "return a ? 1 : b ? 2 : 3;",
    "return (a.cache ??= b);",
    "return () => (a.done = b);",
    "return a[b.next++];",
  ])("is refused: %s", async (body) => {
    expect(await rulesBrokenBy(body)).toEqual(["no-restricted-syntax"]);
  });

  test("does not include plain statements and loops", async () => {
    const body = "a.cache ??= b; for (let i = 0; i < b; i++) a.count++; return a ? 1 : 2;";
    expect(await rulesBrokenBy(body)).toEqual([]);
  });
});
