import { randomBytes, randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { startWeb } from "../../harness/web.ts";
import { writeCsv } from "../../src/formats/csv/write.ts";
import { median } from "../scale/samples.ts";
import { UnwatchedChromium } from "../support/unwatched.ts";

const SIZES = [10_000, 100_000];
const RUNS = Number(process.argv[2] ?? 5);
const GOAL_MS = 2000;
/** "About ten times", for ten times the logins. */
const GOAL_RATIO = 11;
/** A person takes longer than this to pick a file, and by then the browser has finished starting. */
const CHOOSING_MS = 2000;
const PAGE_BYTES = 4096;

/** Firefox's export of that many logins, each on a site of its own. */
function fileOf(count) {
  const logins = Array.from({ length: count }, (_, index) => {
    const origin = `https://login.site-${index}.example`;
    const time = 1_600_000_000_000 + index;
    return {
      id: `{${randomUUID()}}`,
      origin,
      username: `reader-${index}@mail.example`,
      password: randomBytes(15).toString("base64"),
      httpRealm: null,
      formActionOrigin: origin,
      timeCreated: time,
      timeLastUsed: time,
      timePasswordChanged: time,
    };
  });
  return writeCsv(logins);
}

/** Follows all the browser's processes. Returns how to get their processor time and, on Linux, peak growth in memory. */
async function watchProcesses(session) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const residentPages = ({ id }) => {
    try {
      return Number(readFileSync(`/proc/${id}/statm`, "utf8").split(" ")[1]);
    } catch {
      return 0;
    }
  };
  const resident = () => processInfo.reduce((sum, one) => sum + residentPages(one) * PAGE_BYTES, 0);
  const start = resident();
  let peak = start;
  const timer = setInterval(() => (peak = Math.max(peak, resident())), 25);
  const seconds = (processes) => processes.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  return async () => {
    clearInterval(timer);
    const after = await session.send("SystemInfo.getProcessInfo");
    return {
      memory: (peak - start) / 2 ** 20,
      processor: 1000 * (seconds(after.processInfo) - seconds(processInfo)),
    };
  };
}

/** In the page: times the import from the file's choice to the result, pressing Import as soon as it shows. */
function timeImport() {
  const marks = { longestTask: 0 };
  addEventListener("change", () => (marks.chosen = performance.now()), { capture: true });
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) marks.longestTask = Math.max(marks.longestTask, duration);
  }).observe({ type: "longtask" });
  globalThis.timed = new Promise((resolve, reject) => {
    new MutationObserver(() => {
      const confirm = [...document.querySelectorAll("button")].find((button) =>
        /^Import \d/.test(button.textContent),
      );
      if (confirm && !marks.previewed) {
        marks.previewed = performance.now();
        confirm.click();
      }
      const alert = document.querySelector("main [role=alert]");
      if (alert) reject(new Error(alert.textContent));
      if (/Imported \d/.test(document.body.textContent)) resolve({ ...marks, done: performance.now() });
    }).observe(document.body, { subtree: true, childList: true });
  });
}

async function measure(web, count) {
  const keystile = await UnwatchedChromium.launch({ web });
  try {
    await keystile.createVault();
    const path = join(keystile.profile, "logins.csv");
    writeFileSync(path, fileOf(count));
    const page = await keystile.openManager("import");
    await pause(CHOOSING_MS);
    const { result } = await page.send("Runtime.evaluate", {
      expression: "document.querySelector('[type=file]')",
    });
    await page.evaluate(timeImport);
    const usage = await watchProcesses(keystile.devTools);
    await page.send("DOM.setFileInputFiles", { objectId: result.objectId, files: [path] });
    const { chosen, previewed, done, longestTask } = await page.evaluate(() => globalThis.timed);
    const used = await usage();
    const { total } = await keystile.send("logins.search", { limit: 0 });
    if (total !== count) throw new Error(`${total} of ${count} logins were stored.`);
    return {
      preview: previewed - chosen,
      commit: done - previewed,
      total: done - chosen,
      longestTask,
      ...used,
    };
  } finally {
    await keystile.close();
  }
}

const web = await startWeb();
const results = [];
for (const count of SIZES) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await measure(web, count));
  const figure = (name) => Math.round(median(runs.map((run) => run[name])));
  results.push({
    logins: count,
    "to preview, ms": figure("preview"),
    "to stored, ms": figure("commit"),
    "total, ms": figure("total"),
    "processor, ms": figure("processor"),
    "longest page task, ms": figure("longestTask"),
    "peak memory growth, MB": figure("memory"),
  });
}
web.close();
console.log(`A Firefox CSV through the import page, in a new vault; medians of ${RUNS}.`);
console.table(results);

const [small, large] = results;
const ratio = (name) => large[name] / small[name];
const goals = [
  ["10,000 logins, ms", small["total, ms"], GOAL_MS],
  ["Time at 100,000 over time at 10,000", ratio("total, ms"), GOAL_RATIO],
  ["Memory at 100,000 over memory at 10,000", ratio("peak memory growth, MB"), GOAL_RATIO],
];
for (const [name, value, most] of goals) {
  console.log(
    `${name}: ${Number(value.toFixed(1))}, goal at most ${most}: ${value <= most ? "met" : "MISSED"}`,
  );
  if (!(value <= most)) process.exitCode = 1;
}
