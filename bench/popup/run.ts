// npm run bench:popup -- [logins]
import { setTimeout as pause } from "node:timers/promises";
import { startWeb } from "../../harness/web.ts";
import { madeUpLogins, median, SIGN_IN_FORM, siteOrigin } from "../scale/samples.ts";
import { closePopup, OTHER_LOGINS, SITE_LOGINS, timePopup } from "../support/popup.ts";
import { UnwatchedChromium } from "../support/unwatched.ts";

const SIZE = Number(process.argv[2] ?? 10_000);
const OPENINGS = 15;
const WARM_UPS = 2;
/** A quick typist. */
const BETWEEN_KEYS_MS = 80;
const BETWEEN_OPENINGS_MS = 500;
/** Broad and narrow prefixes, two words, and a miss. */
const QUERIES = ["site-4321", "account-77 mail", "nothing-like-it"];

/** Runs beside the popup: times the next key from going down until its results are painted. */
function awaitKey() {
  const [{ document }] = chrome.extension.getViews({ type: "popup" });
  let [pressedAt, wasBusy] = [0, false];
  document.addEventListener("keydown", ({ timeStamp }) => (pressedAt = timeStamp), {
    once: true,
    capture: true,
  });
  const isAnswered = () => {
    const isBusy = document.querySelector("main").ariaBusy === "true";
    wasBusy ||= isBusy;
    return wasBusy && !isBusy;
  };
  globalThis.answered = globalThis.painted(isAnswered).then((time) => time - pressedAt);
}

async function measureKeystrokes(keystile, query) {
  const popup = await keystile.pageAt("/popup/");
  const times = [];
  for (const key of query) {
    // A space at the end changes no result.
    if (key !== " ") await keystile.control.evaluate(awaitKey);
    await popup.press(key);
    if (key !== " ") times.push(await keystile.control.evaluate(() => globalThis.answered));
    await pause(BETWEEN_KEYS_MS);
  }
  return times;
}

const web = await startWeb();
const keystile = await UnwatchedChromium.launch({ web });
try {
  await keystile.createVault();
  for (let from = 0; from < SIZE; from += 10_000) {
    await keystile.send("logins.addMany", { logins: madeUpLogins(from, Math.min(SIZE, from + 10_000)) });
  }
  await keystile.open(web.serve(`${siteOrigin(123)}/`, SIGN_IN_FORM));

  const samples = { usable: [], complete: [], keystroke: [] };
  for (let round = -WARM_UPS; round < OPENINGS; round++) {
    await pause(BETWEEN_OPENINGS_MS);
    const [usable, complete] = await timePopup(keystile, SITE_LOGINS, OTHER_LOGINS);
    const keystrokes = await measureKeystrokes(keystile, QUERIES.at(round % QUERIES.length));
    await closePopup(keystile);
    if (round < 0) continue;
    samples.usable.push(usable);
    samples.complete.push(complete);
    samples.keystroke.push(...keystrokes);
  }

  const summary = (times) => ({
    median: Math.round(median(times)),
    "95th percentile": Math.round(times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.95) - 1]),
    slowest: Math.round(Math.max(...times)),
  });
  const [opening, keystroke] = [summary(samples.usable), summary(samples.keystroke)];
  const rows = {
    "navigation to this site's logins, search focused": {
      ...opening,
      goal: "median < 150",
      met: opening.median < 150,
    },
    "navigation to all other logins": summary(samples.complete),
    "key down to painted results": {
      ...keystroke,
      goal: "95th ≤ 30",
      met: keystroke["95th percentile"] <= 30,
    },
  };
  console.log(`The popup with ${SIZE} logins and a warm worker: milliseconds.`);
  console.table(rows);
  if (Object.values(rows).some(({ met }) => met === false)) process.exitCode = 1;
} finally {
  await keystile.close();
  web.close();
}
