import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { admittedVersion, needsOf, usesIn, withManifest } from "./check.ts";
import { BROWSERS } from "./data.ts";
import { OPTIONAL } from "./optional.ts";

test("the oldest browsers that the manifest admits have all that the extension needs", () => {
  const uses = usesIn("extension");
  for (const browser of BROWSERS) {
    const needs = needsOf(withManifest(uses, browser), browser, Object.keys(OPTIONAL[browser]));
    expect(
      needs.filter(({ version }) => version > admittedVersion(browser)),
      browser,
    ).toEqual([]);
  }
});

test("features of every kind are found, and a namesake in our own code is not", () => {
  const folder = mkdtempSync(join(tmpdir(), "keystile-compat-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, "sample.css"),
    "a::details-content { field-sizing: content; width: calc-size(auto, size) }",
  );
  writeFileSync(
    join(folder, "sample.ts"),
    `new Uint8Array().toBase64();
    (Promise as unknown as { try(): void }).try();
    document.body.moveBefore(document.body, null);
    document.body.checkVisibility({ opacityProperty: true });
    document.body.addEventListener("scrollsnapchange", () => {});
    new Highlight();
    const { getKeys } = chrome.storage.local;
    document.body.style.cssText = "interpolate-size: allow-keywords;";
    ({ toHex() {} }).toHex();`,
  );
  const needs = Object.fromEntries(
    needsOf(usesIn(folder), "chrome", []).map(({ feature, version }) => [feature, version]),
  );
  expect(needs).toMatchObject({
    "javascript.builtins.Uint8Array.toBase64": 140,
    "javascript.builtins.Promise.try": 128,
    "api.Element.moveBefore": 133,
    "api.Element.checkVisibility.options_opacityProperty_parameter": 121,
    "api.Element.scrollsnapchange_event": 129,
    "api.Highlight": 105,
    "webextensions.api.storage.StorageArea.getKeys": 130,
    "css.selectors.details-content": 131,
    "css.properties.field-sizing": 123,
    "css.types.calc-size": 129,
    "css.properties.interpolate-size": 129,
  });
  expect(needs).not.toHaveProperty(["javascript.builtins.Uint8Array.toHex"]);
});
