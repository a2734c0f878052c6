import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { bundleForPage } from "../../harness/bundle.ts";
import { scoreCheckout } from "./checkout.ts";
import { isHeldOut, readCorpus, serveCorpus } from "./corpus.ts";
import { startDetectorOnly, startExtension } from "./filler.ts";
import type { measure } from "./probe.ts";
import { faultsOf, score, type Outcome } from "./score.ts";
import { fillPages } from "./world/fill-pages.ts";
import { isHeldOutShop, readWorld } from "./world/pages.ts";
import { printFaults, printScores as printWorldScores } from "./world/report.ts";

const USAGE = `Usage: npm run bench:forms -- <corpus folder> [options]
  --detector-only   score what the detector would fill, without the built extension
  --tuning-only     leave out the held-out sites
  --held-out-only   with --world, leave out the other sites
  --checkout        score only the cards and addresses
  --world           score only the checkouts of the world
  --explain <file>  print the signals and weights behind one page's verdicts`;
const GOAL_MS = 2;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    "detector-only": { type: "boolean" },
    "tuning-only": { type: "boolean" },
    "held-out-only": { type: "boolean" },
    checkout: { type: "boolean" },
    world: { type: "boolean" },
    explain: { type: "string" },
  },
});

function refuse(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

const [folder] = positionals;
if (!folder || !existsSync(join(folder, "labels.json"))) refuse("Name a folder that holds labels.json.");
const worldFolder = join(folder, "world");

async function scoreWorld(): Promise<boolean> {
  const wanted = readWorld(worldFolder).filter(
    (page) => !flags[isHeldOutShop(page) ? "tuning-only" : "held-out-only"],
  );
  const filled = await fillPages(worldFolder, wanted);
  printFaults(filled);
  return printWorldScores(filled);
}

if (flags.world && !existsSync(worldFolder)) refuse("The corpus has no world folder.");
if (flags.world) process.exit((await scoreWorld()) ? 0 : 1);
if (flags.checkout) process.exit((await scoreCheckout(folder)) ? 0 : 1);
const pages = readCorpus(folder).filter((page) =>
  flags.explain ? page.file === flags.explain : !(flags["tuning-only"] && isHeldOut(page)),
);
if (!pages.length) refuse("The corpus has no such page.");

const probe = await bundleForPage(new URL("probe.ts", import.meta.url), "probe");
const server = await serveCorpus(folder, pages);
const outcomes: (Outcome & ReturnType<typeof measure>)[] = [];
const filler = await (flags["detector-only"] || flags.explain
  ? startDetectorOnly()
  : startExtension(server.origin));
try {
  for (const page of pages) {
    await filler.tab.goto(`${server.origin}/${page.file}`);
    const measured = await filler.tab.evaluate<ReturnType<typeof measure>>(`${probe}probe.measure()`);
    outcomes.push({ page, ...measured, filled: (await filler.fill?.()) ?? measured.filled });
    if (flags.explain) console.log(await filler.tab.evaluate("probe.explain().join('\\n')"));
  }
} finally {
  await filler.close();
  server.close();
}

function printScores(title: string, part: Outcome[]) {
  if (!part.length) return;
  console.log(`\n${title}: ${part.length} pages`);
  for (const { name, count, of } of score(part)) {
    const share = of ? `${((100 * count) / of).toFixed(1)}%` : "-";
    console.log(`  ${name.padEnd(24)}${share.padStart(7)}  ${count}/${of}`);
  }
}

function percentile(key: "firstMs" | "repeatMs", share: number): number {
  const times = outcomes.map((outcome) => outcome[key]).sort((a, b) => a - b);
  return times[Math.floor(share * times.length)] ?? 0;
}

function report() {
  // Held-out pages are never listed, so that nobody tunes on them by accident.
  const tuning = outcomes.filter(({ page }) => !isHeldOut(page));
  for (const outcome of tuning) {
    const faults = faultsOf(outcome);
    if (faults.length) console.log(`${outcome.page.file}  ${faults.join(", ")}`);
  }
  printScores("Tuning sites", tuning);
  printScores(
    "Held-out sites",
    outcomes.filter(({ page }) => isHeldOut(page)),
  );
  printScores("All sites", outcomes);

  console.log("\nDetecting every form on a page");
  for (const [name, key] of [
    ["warm", "repeatMs"],
    ["first call", "firstMs"],
  ] as const) {
    const [median, slow] = [0.5, 0.95].map((share) => percentile(key, share).toFixed(1));
    console.log(`  ${name.padEnd(12)}median ${median} ms, 95th percentile ${slow} ms`);
  }

  const missed = score(outcomes).flatMap(({ name, met }) => (met ? [] : [name]));
  if (percentile("repeatMs", 0.5) >= GOAL_MS) missed.push("detection time");
  console.log(missed.length ? `\nGoals missed: ${missed.join(", ")}` : "\nEvery goal is met.");
  process.exitCode = missed.length ? 1 : 0;
}

if (!flags.explain) report();
const hasCheckouts = !flags.explain && !flags["detector-only"] && existsSync(join(folder, "checkout.json"));
if (hasCheckouts && !(await scoreCheckout(folder))) process.exitCode = 1;
if (hasCheckouts && existsSync(worldFolder) && !(await scoreWorld())) process.exitCode = 1;
