// npm run bench:passkeys -- [size ...]
// One vault of each size, all open at once. Each holds logins, and a passkey for the site that signs in.
import { until } from "../../harness/firefox.ts";
import { startWeb } from "../../harness/web.ts";
import { mediansInTurn } from "../scale/samples.ts";
import { launchWithLogins } from "../scale/tasks.ts";

const GOAL_MS = 100;
const ROUNDS = 21;
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 100_000];

/** Runs in the site. `ended` gives the time of the result, on the clock that all pages share. */
function begin(method) {
  const publicKey = {
    challenge: crypto.getRandomValues(new Uint8Array(32)),
    rp: { name: "Site" },
    user: { id: Uint8Array.of(1), name: "reader", displayName: "Reader" },
    pubKeyCredParams: [{ type: "public-key", alg: -7 }],
  };
  globalThis.ended = navigator.credentials[method]({ publicKey }).then(() => Date.now());
}

/** Runs in the consent window: the middle of its main button, once that can be pressed. */
function findButton() {
  const button = document.querySelector("[type=submit]:enabled");
  if (!button) return undefined;
  // The window is about to close, so the time is left where another page can read it.
  addEventListener(
    "click",
    ({ timeStamp }) => (localStorage.clickedAt = Date.now() - (performance.now() - timeStamp)),
    true,
  );
  const { x, y, width, height } = button.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

/** Milliseconds from the click in the consent window to the page's result. */
async function ceremony({ keystile, site }, method, { cold = false } = {}) {
  await site.bringToFront();
  await site.evaluate(begin, method);
  const window = await keystile.pageAt("/pages/passkey/");
  const point = await until(() => window.evaluate(findButton), "the button can be pressed");
  if (cold) await keystile.stopWorker();
  // The window may close before it confirms the click.
  window.click(point).catch(() => undefined);
  const endedAt = await site.evaluate(() => globalThis.ended);
  // The request answers in its turn, so the window has closed by then.
  await keystile.send("passkeys.consent", { requestId: "none" });
  const clickedAt = await keystile.control.evaluate(() => {
    const { clickedAt } = localStorage;
    localStorage.removeItem("clickedAt");
    return clickedAt;
  });
  if (!clickedAt) throw new Error("The click was not timed.");
  return endedAt - clickedAt;
}

const web = await startWeb();
const vaults = [];
try {
  for (const size of sizes) {
    vaults.push(await launchWithLogins(web, size));
    await ceremony(vaults.at(-1), "create");
  }
  const rows = {};
  for (const cold of [false, true]) {
    const medians = await mediansInTurn(
      vaults.map((vault) => () => ceremony(vault, "get", { cold })),
      ROUNDS,
    );
    rows[cold ? "stopped worker" : "running worker"] = {
      ...Object.fromEntries(sizes.map((size, index) => [`${size} items`, Math.round(medians[index])])),
      // The open window keeps the worker running, so the goal is not asked of a stopped one.
      ...(!cold && { met: medians.every((median) => median < GOAL_MS) }),
    };
  }
  console.log(
    `Chromium, from the click on Sign in to the page's result: median milliseconds. The goal is under ${GOAL_MS}.`,
  );
  console.table(rows);
  if (Object.values(rows).some(({ met }) => met === false)) process.exitCode = 1;
} finally {
  await Promise.all(vaults.map(({ keystile }) => keystile.close()));
  web.close();
}
