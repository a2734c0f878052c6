// npm run bench:popup -- [logins]
import { Keystile } from "../../e2e/support/keystile.ts";
import { startWeb } from "../../e2e/support/web.ts";
import { madeUpLogins, median, SIGN_IN_FORM, siteOrigin } from "../scale/samples.ts";

const SIZE = Number(process.argv[2] ?? 10_000);
const OPENINGS = 15;
const WARM_UPS = 2;
/** Broad and narrow prefixes, two words, and a miss. */
const QUERIES = ["site-4321", "account-77 mail", "nothing-like-it"];

/** Runs in the popup before its own scripts. A time is taken once the change has been laid out and painted. */
function instrument() {
  const when = (isTrue) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!isTrue()) return;
        observer.disconnect();
        requestAnimationFrame(() => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(performance.now());
          port2.postMessage(null);
        });
      });
      observer.observe(document, { childList: true, subtree: true, attributes: true });
    });
  const grid = (name) => document.querySelector(`[role=grid][aria-label="${name}"]`);

  window.usable = when(() => grid("This site") && document.activeElement.type === "search");
  window.complete = when(() => grid("Other logins"));
  addEventListener("keydown", ({ timeStamp }) => {
    let wasBusy = false;
    const isAnswered = () => {
      const isBusy = document.querySelector("main").ariaBusy === "true";
      wasBusy ||= isBusy;
      return wasBusy && !isBusy;
    };
    window.answered = when(isAnswered).then((time) => time - timeStamp);
  });
}

async function measureOpening(keystile, site) {
  const popup = await keystile.context.newPage();
  await popup.setViewportSize({ width: 400, height: 600 });
  await popup.addInitScript(instrument);
  await site.bringToFront();
  await popup.goto(`${keystile.origin}/extension/popup/index.html`);
  const [usable, complete] = await popup.evaluate(() => Promise.all([window.usable, window.complete]));
  return { popup, usable, complete };
}

async function measureKeystrokes(popup, query) {
  const times = [];
  for (const character of query) {
    await popup.keyboard.press(character);
    // A space at the end changes no result.
    if (character !== " ") times.push(await popup.evaluate(() => window.answered));
  }
  return times;
}

const web = await startWeb();
const keystile = await Keystile.launch({ web });
try {
  await keystile.createVault();
  for (let from = 0; from < SIZE; from += 10_000) {
    await keystile.send("logins.addMany", { logins: madeUpLogins(from, Math.min(SIZE, from + 10_000)) });
  }
  const site = await keystile.open(web.serve(`${siteOrigin(123)}/`, SIGN_IN_FORM));

  const samples = { usable: [], complete: [], keystroke: [] };
  for (let round = -WARM_UPS; round < OPENINGS; round++) {
    const { popup, usable, complete } = await measureOpening(keystile, site);
    const keystrokes = await measureKeystrokes(popup, QUERIES.at(round % QUERIES.length));
    await popup.close();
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
