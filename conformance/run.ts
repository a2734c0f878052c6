import { existsSync } from "node:fs";
import { imports } from "./imports.ts";
import { passwordRules } from "./password-rules.ts";
import type { Suite } from "./score.ts";
import { urls } from "./urls.ts";

const SUITES: Suite[] = [urls, imports, passwordRules];
const SHOWN_FAILURES = 10;

const dataFolder = process.argv[2];
if (!dataFolder || !existsSync(dataFolder)) {
  console.error("Name the folder that holds the outside test data: npm run conformance -- <folder>");
  process.exit(2);
}

for (const suite of SUITES) {
  for (const { name, total, failures } of await suite(dataFolder)) {
    console.log(`${name.padEnd(36)} ${total - failures.length} of ${total}`);
    for (const failure of failures.slice(0, SHOWN_FAILURES)) console.log(`  failed: ${failure}`);
    if (failures.length > 0 || total === 0) process.exitCode = 1;
  }
}
