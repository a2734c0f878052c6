import type { CompatData, Identifier, SimpleSupportStatement } from "@mdn/browser-compat-data";
import { createRequire } from "node:module";

const data = createRequire(import.meta.url)("@mdn/browser-compat-data") as CompatData;

export const BROWSERS = ["chrome", "firefox"] as const;
export type Browser = (typeof BROWSERS)[number];

/** A feature is a path in MDN's browser-compat-data, such as `api.Element.checkVisibility`. */
function entryOf(feature: string): Identifier | undefined {
  let entry = data as unknown as Identifier | undefined;
  for (const name of feature.split("."))
    entry = entry && Object.hasOwn(entry, name) ? entry[name] : undefined;
  return entry;
}

export const isKnown = (feature: string): boolean => entryOf(feature)?.__compat !== undefined;

/** The features beneath one, at any depth, that are about an option or a value with this name. */
export function partsNamed(feature: string, name: string): string[] {
  const children = Object.keys(entryOf(feature) ?? {}).filter((child) => child !== "__compat");
  const spellings = [name, `${name}_parameter`, `${name}_option`, `options_${name}_parameter`];
  return children.flatMap((child) => {
    const part = `${feature}.${child}`;
    return spellings.includes(child) ? [part] : partsNamed(part, name);
  });
}

/** Partial support counts. The data marks it as removed once it has become whole. */
const counts = (one: SimpleSupportStatement) =>
  !one.flags && !one.prefix && (!one.version_removed || one.partial_implementation);

/** The first version that has the feature with no flag or prefix, or `Infinity` when none has. */
export function firstVersion(feature: string, browser: Browser): number {
  const statements = [entryOf(feature)?.__compat?.support[browser] ?? []].flat().filter(counts);
  const versions = statements.map(({ version_added }) =>
    Number.parseFloat(String(version_added).replace("≤", "")),
  );
  return Math.min(...versions.filter(Number.isFinite));
}
