import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { auditExports } from "./exports.ts";
import { FILE_PASSWORDS, imports } from "./imports.ts";
import { passwordRules } from "./password-rules.ts";
import type { Score, Suite } from "./score.ts";
import { urls } from "./urls.ts";

const SUITES: Suite[] = [urls, imports, passwordRules];
const SHOWN_FAILURES = 10;
const USAGE = `Name the folder that holds the outside test data: npm run conformance -- <folder>
  --exports <folder>   Also audit the password exports in this folder
  --password <text>    A password that opens some of them
  --earlier <file>     An earlier release's dist/lib/index.js, whose imports this version must complete`;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    exports: { type: "string", multiple: true },
    password: { type: "string", multiple: true },
    earlier: { type: "string" },
  },
});
const [dataFolder] = positionals;
if (!dataFolder || !existsSync(dataFolder)) {
  console.error(USAGE);
  process.exit(2);
}

function report(scores: Score[]): void {
  for (const { name, total, failures } of scores) {
    console.log(`${name.padEnd(36)} ${total - failures.length} of ${total}`);
    for (const failure of failures.slice(0, SHOWN_FAILURES)) console.log(`  failed: ${failure}`);
    if (failures.length > 0 || total === 0) process.exitCode = 1;
  }
}

for (const suite of SUITES) report(await suite(dataFolder));

const earlier = values.earlier && (await import(pathToFileURL(resolve(values.earlier)).href));
const options = {
  passwords: [...(values.password ?? []), ...Object.values(FILE_PASSWORDS)],
  readEarlier: earlier?.readImport,
};
for (const folder of [join(dataFolder, "imports"), ...(values.exports ?? [])])
  report(await auditExports(folder, options));
