// npm run bench:compare -- <another build's Chromium folder>… [--popup]
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { CHROMIUM_BUILD } from "../../harness/keystile.ts";
import { startWeb } from "../../harness/web.ts";
import { mediansInTurn } from "../scale/samples.ts";
import { coldAnswer, findAndFill, launchWithLogins, popupPaint } from "../scale/tasks.ts";

const LOGINS = 1000;
const COLD_FILL = "find and fill, stopped worker";
const COLD_FILL_LIMIT = 1.3;

const { values, positionals } = parseArgs({
  options: { popup: { type: "boolean" } },
  allowPositionals: true,
});
const others = positionals.map((folder) => resolve(folder));
if (others.length === 0 || !others.every((folder) => existsSync(join(folder, "manifest.json")))) {
  console.error("Name the folder that holds another build's manifest.json, such as ../old/dist/chromium.");
  process.exit(2);
}

const tasks = [
  { name: COLD_FILL, rounds: 41, measure: (vault) => findAndFill(vault, { cold: true }) },
  {
    name: "find and fill, running worker",
    rounds: 21,
    measure: (vault) => findAndFill(vault, { cold: false }),
  },
  { name: "first answer of a stopped worker", rounds: 15, measure: coldAnswer },
];
if (values.popup) {
  tasks.push({ name: "popup's paint", rounds: 11, measure: (vault) => popupPaint(vault, { cold: false }) });
}

const web = await startWeb();
const vaults = [];
const medians = new Map();
try {
  for (const folder of [CHROMIUM_BUILD, ...others]) vaults.push(await launchWithLogins(web, LOGINS, folder));
  for (const { name, rounds, measure } of tasks) {
    const measures = vaults.map((vault) => () => measure(vault));
    medians.set(name, await mediansInTurn(measures, rounds));
  }
} finally {
  await Promise.all(vaults.map(({ keystile }) => keystile.close()));
  web.close();
}

for (const [index, folder] of others.entries()) {
  const rows = {};
  for (const [name, [ours, ...theirs]] of medians) {
    const ratio = ours / theirs[index];
    rows[name] = {
      "this build": Math.round(ours),
      "that build": Math.round(theirs[index]),
      ratio: Number(ratio.toFixed(2)),
      ...(name === COLD_FILL && { "at most": COLD_FILL_LIMIT, met: ratio <= COLD_FILL_LIMIT }),
    };
  }
  console.log(`Beside ${folder}, with ${LOGINS} logins: median milliseconds.`);
  console.table(rows);
  if (!rows[COLD_FILL].met) process.exitCode = 1;
}
