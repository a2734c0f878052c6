// npm run bench:page -- [load] [memory] [menu]
// Detection time is measured on the corpus, by bench:forms.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { CHROMIUM_BUILD } from "../../harness/keystile.ts";
import { startWeb } from "../../harness/web.ts";
import { launchEmptyExtension } from "../scale/baselines.ts";
import { UnwatchedChromium } from "../support/unwatched.ts";
import { countMessages, measureDomWork, measureFrames } from "./load.ts";
import { measureGrowth } from "./memory.ts";
import { measureHugeForm, measureMenu } from "./menu.ts";

const isWanted = (part) => process.argv.length === 2 || process.argv.includes(part);
const round = (value) => Number(value.toFixed(2));
const rows = {};

function record(name, value, { most, bare, empty }: { most?: number; bare?: number; empty?: number } = {}) {
  rows[name] = {
    ...(bare !== undefined && { bare: round(bare) }),
    ...(empty !== undefined && { "empty script": round(empty) }),
    Keystile: round(value),
    ...(most !== undefined && { "at most": round(most), met: value <= most }),
  };
}

const manifest = JSON.parse(readFileSync(join(CHROMIUM_BUILD, "manifest.json"), "utf8"));
const scripts = manifest.content_scripts.flatMap(({ js }) => js);
const bytes = scripts.reduce((sum, file) => sum + statSync(join(CHROMIUM_BUILD, file)).size, 0);
record("script per frame, kB", bytes / 1000, { most: 10 });

const web = await startWeb();
const keystile = await UnwatchedChromium.launch({ web });
const bare = await UnwatchedChromium.launch({ web, extension: null });
const empty = await launchEmptyExtension(web, { inPages: true });
try {
  await keystile.createVault();
  const browsers = [bare, empty, keystile];
  if (isWanted("load")) {
    const messages = await countMessages(keystile);
    const [bareWork, emptyWork, work] = await measureDomWork(browsers, web);
    record("DOM-heavy page, ms", work, { bare: bareWork, empty: emptyWork });
    record("DOM-heavy page, ratio", work / bareWork, { most: 1.02, empty: emptyWork / bareWork });
    const [bareFrames, emptyFrames, frames] = await measureFrames(browsers, web);
    record("100 frames, ms", frames, { bare: bareFrames, empty: emptyFrames });
    record("100 frames, ms added to each", (frames - bareFrames) / 100, {
      empty: (emptyFrames - bareFrames) / 100,
      most: (1.25 * (emptyFrames - bareFrames)) / 100,
    });
    record("messages from those untouched pages", await messages(), { most: 0 });
  }
  if (isWanted("memory")) {
    const [bareGrowth, growth] = [await measureGrowth(bare, web), await measureGrowth(keystile, web)];
    // The margin is for compiled code. Keeping one small object for each route would exceed it.
    const most = Math.max(bareGrowth.heapKb, 0) + 25;
    record("1,000 routes, heap growth in kB", growth.heapKb, { bare: bareGrowth.heapKb, most });
    for (const kind of ["nodes", "listeners"]) {
      record(`1,000 routes, ${kind} gained`, growth[kind], {
        bare: bareGrowth[kind],
        most: Math.max(bareGrowth[kind], 0),
      });
    }
  }
  if (isWanted("menu")) {
    const { byMouse, byKeyboard, later } = await measureMenu(keystile, web);
    record("focus to a page's first menu by mouse, ms", byMouse, { most: 50 });
    record("focus to a page's first menu by keyboard, ms", byKeyboard, { most: 100 });
    record("focus to a later menu, ms", later, { most: 50 });
    const { focus, fill } = await measureHugeForm(keystile, web);
    record("10,000 inputs, slowest focus in ms", focus, { most: 100 });
    record("10,000 inputs, filling the tab in ms", fill, { most: 1000 });
  }
} finally {
  await Promise.all([keystile.close(), bare.close(), empty.close()]);
  web.close();
}
console.table(rows);
if (Object.values(rows).some(({ met }) => met === false)) process.exitCode = 1;
