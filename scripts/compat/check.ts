import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import manifest from "../../manifest.json" with { type: "json" };
import { manifestFor } from "../build/manifest.ts";
import { featuresInCode } from "./code.ts";
import { firstVersion, isKnown, type Browser } from "./data.ts";
import { featuresInStyles } from "./styles.ts";

/** Each feature, and the first file that uses it. */
export type Uses = Map<string, string>;

function featuresInManifest(value: unknown, path = "webextensions.manifest"): string[] {
  if (Array.isArray(value)) return value.flatMap((one) => featuresInManifest(one, path));
  if (typeof value === "string") return [`${path}.${value}`].filter(isKnown);
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    ...[`${path}.${key}`].filter(isKnown),
    ...featuresInManifest(inner, `${path}.${key}`),
  ]);
}

/** What the files in a folder use, with all of the project's own code that they import. */
export function usesIn(folder: string): Uses {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => join(folder, path));
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const sources = paths.filter((path) => /(?<!\.test)\.tsx?$/.test(path) && !path.includes("testing"));
  const program = ts.createProgram(sources, { ...options, types: ["chrome"] });
  const own = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !file.fileName.endsWith(".json"));
  const byFile: [string, string[]][] = [
    ...own.map((file): [string, string[]] => [
      relative(".", file.fileName),
      featuresInCode(program.getTypeChecker(), file),
    ]),
    ...paths
      .filter((path) => path.endsWith(".css"))
      .map((path): [string, string[]] => [path, featuresInStyles(readFileSync(path, "utf8"))]),
  ];
  return new Map(
    byFile.toReversed().flatMap(([path, features]) => features.map((feature) => [feature, path])),
  );
}

const manifestOf = (browser: Browser) =>
  browser === "chrome" ? manifest : { ...manifestFor("firefox"), content_scripts: manifest.content_scripts };

export const withManifest = (uses: Uses, browser: Browser): Uses =>
  new Map([
    ...uses,
    ...featuresInManifest(manifestOf(browser)).map((feature) => [feature, "manifest.json"] as const),
  ]);

/** The oldest version on which the manifest lets Keystile be installed. */
export function admittedVersion(browser: Browser): number {
  if (browser === "chrome") return Number.parseFloat(manifest.minimum_chrome_version);
  const firefox = manifestFor("firefox") as {
    browser_specific_settings: { gecko: { strict_min_version: string } };
  };
  return Number.parseFloat(firefox.browser_specific_settings.gecko.strict_min_version);
}

export interface Need {
  feature: string;
  file: string;
  version: number;
}

/** What the browser must have, newest first. */
export function needsOf(uses: Uses, browser: Browser, optional: string[]): Need[] {
  return [...uses]
    .filter(([feature]) => !optional.includes(feature))
    .map(([feature, file]) => ({ feature, file, version: firstVersion(feature, browser) }))
    .sort((a, b) => b.version - a.version || a.feature.localeCompare(b.feature));
}
