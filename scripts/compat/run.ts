import { admittedVersion, needsOf, usesIn, withManifest, type Need } from "./check.ts";
import { BROWSERS } from "./data.ts";
import { OPTIONAL } from "./optional.ts";

const describe = ({ feature, file, version }: Need) =>
  `  ${feature} (${file}): ${version === Infinity ? "in no version" : `since ${version}`}`;

const uses = usesIn("extension");

for (const browser of BROWSERS) {
  const admitted = admittedVersion(browser);
  const needs = needsOf(withManifest(uses, browser), browser, Object.keys(OPTIONAL[browser]));
  const missing = needs.filter(({ version }) => version > admitted);
  console.log(`${browser}: ${needs.length} features checked. The manifest admits version ${admitted}.`);
  if (missing.length > 0) {
    console.error(
      "That version lacks these. Raise it, or do without them and list them in scripts/compat/optional.ts:",
    );
    console.error(missing.map(describe).join("\n"));
    process.exitCode = 1;
  } else {
    console.log(`The newest that it needs:\n${needs.slice(0, 3).map(describe).join("\n")}`);
  }
}
