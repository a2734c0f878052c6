import { marked } from "marked";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { manifestFor } from "../build/manifest.ts";

const read = (path) => readFileSync(path, "utf8");

/** The rows of the table in the stores page whose first column has this heading. */
const rowsUnder = (heading) =>
  marked
    .lexer(read("docs/reference/stores.md"))
    .find(({ type, header }) => type === "table" && header[0].text === heading)
    .rows.map((cells) => cells.map(({ text }) => text.replaceAll("`", "")));

test.for(["Chromium", "Firefox"])(
  "each permission in %s has one reason, and each reason a permission",
  (browser) => {
    const manifest = manifestFor(browser.toLowerCase());
    const asked = ["permissions", "optional_permissions", "host_permissions", "optional_host_permissions"];
    const explained = rowsUnder("Permission").filter(
      ([, where, reason]) => reason && [browser, "Both"].includes(where),
    );
    expect(explained.map(([name]) => name).sort()).toEqual(
      asked.flatMap((key) => manifest[key] ?? []).sort(),
    );
  },
);

test("each kind of data that Firefox's manifest declares is explained", () => {
  const declared = manifestFor("firefox").browser_specific_settings.gecko.data_collection_permissions;
  expect(declared).toEqual({ required: ["none"], optional: rowsUnder("Kind").map(([name]) => name) });
});

test("the privacy policy names each host that the code contacts, and no other", () => {
  const contacted = ["src", "extension"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path) && !path.includes("testing"))
    .map(read)
    .filter((code) => /(?<![#.\w])fetch\(/.test(code))
    .flatMap((code) => [...code.matchAll(/["`]https:\/\/([\w.-]+)/g)].map(([, host]) => host));
  const named = [...read("docs/privacy.md").matchAll(/, at `([\w.-]+)`/g)].map(([, host]) => host);
  expect(named.sort()).toEqual([...new Set(contacted)].sort());
});

test("the summary fits Chrome's 132 characters", () => {
  const { extensionDescription } = JSON.parse(read("extension/_locales/en/core.json"));
  expect(extensionDescription.message.length).toBeLessThanOrEqual(132);
});
