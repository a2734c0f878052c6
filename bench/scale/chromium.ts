import { PRIMARY_PASSWORD } from "../../harness/driver.ts";
import { closePopup, SITE_LOGINS, timePopup } from "../support/popup.ts";
import { UnwatchedChromium } from "../support/unwatched.ts";
import { bareKeyDerivation, launchEmptyExtension } from "./baselines.ts";
import { madeUpLogins, mediansInTurn, SIGN_IN_FORM, siteOrigin, timeRequest } from "./samples.ts";
import { workerMemory } from "./worker-memory.ts";

const BATCH = 10_000;
const SITE = siteOrigin(123);

async function launchWithLogins(web, size) {
  const keystile = await UnwatchedChromium.launch({ web });
  await keystile.createVault();
  await keystile.send("settings.update", { changes: { lockAfterMinutes: 0 } });
  for (let from = 0; from < size; from += BATCH) {
    await keystile.send("logins.addMany", { logins: madeUpLogins(from, Math.min(size, from + BATCH)) });
  }
  await keystile.restart();
  await keystile.unlock();
  const site = await keystile.open(web.serve(`${SITE}/`, SIGN_IN_FORM));
  return {
    size,
    keystile,
    site,
    tabId: await keystile.tabIdOf(site),
    derive: await bareKeyDerivation(keystile),
  };
}

async function unlock({ keystile }) {
  await keystile.send("vault.lock");
  return timeRequest(keystile, { type: "vault.unlock", password: PRIMARY_PASSWORD });
}

/** What the popup does: ask for the site's logins, then fill the first. */
async function findAndFill({ keystile, site, tabId }, { cold }) {
  await site.evaluate(() => document.forms[0].reset());
  if (cold) await keystile.stopWorker();
  let id;
  const finding = await timeRequest(
    keystile,
    { type: "tab.context", tabId },
    ({ logins }) => (id = logins[0]?.login.id),
  );
  const filling = await timeRequest(keystile, { type: "tab.fill", tabId, id }, ({ filled }) => filled);
  // A write waits its turn behind the fill's use count, which must not run into the next sample.
  await keystile.send("logins.touch", { id });
  return finding + filling;
}

async function popupPaint({ keystile }, { cold }) {
  if (cold) await keystile.stopWorker();
  const [elapsed] = await timePopup(keystile, SITE_LOGINS);
  // The rest of the list is still loading, and must not run into the next sample.
  await keystile.send("logins.search", { query: "" });
  await closePopup(keystile);
  return elapsed;
}

async function coldAnswer({ keystile }) {
  await keystile.stopWorker();
  return timeRequest(keystile, { type: "vault.status" });
}

function saveOne({ keystile, size }, round) {
  const [login] = madeUpLogins(size + 2 * round, size + 2 * round + 1);
  return timeRequest(keystile, { type: "logins.add", login });
}

/** The most that the worker holds, garbage included, while it indexes and sorts the whole vault. */
async function peakMemory({ keystile }) {
  await keystile.stopWorker();
  await keystile.send("vault.status");
  let isSearching = true;
  const searches = ["name", "lastUsed"].map((sort) =>
    keystile.send("logins.search", { query: "site-1", sort }),
  );
  const searched = Promise.all(searches).finally(() => (isSearching = false));
  let peak = 0;
  do peak = Math.max(peak, await workerMemory(keystile, { collectGarbage: false }));
  while (isSearching);
  await searched;
  return Math.max(peak, await workerMemory(keystile, { collectGarbage: false }));
}

/** Each measure's median at each size. All the browsers are open at once and take turns. */
export async function measureChromium(web, sizes) {
  const vaults = [];
  for (const size of sizes) vaults.push(await launchWithLogins(web, size));
  const empty = await launchEmptyExtension(web);
  const each = (measure, options) => vaults.map((vault) => (round) => measure(vault, options ?? round));
  try {
    const unlocking = await mediansInTurn([...each(unlock), ...each(({ derive }) => derive())], 9, 1);
    const coldStarts = await mediansInTurn([...each(coldAnswer), () => coldAnswer({ keystile: empty })], 31);
    return {
      unlock: unlocking.slice(0, sizes.length),
      keyDerivation: unlocking.slice(sizes.length),
      coldAnswer: coldStarts.slice(0, sizes.length),
      emptyExtension: coldStarts.at(-1),
      warmFill: await mediansInTurn(each(findAndFill, { cold: false }), 41),
      coldFill: await mediansInTurn(each(findAndFill, { cold: true }), 21),
      save: await mediansInTurn(each(saveOne), 41),
      warmPopup: await mediansInTurn(each(popupPaint, { cold: false }), 11),
      coldPopup: await mediansInTurn(each(popupPaint, { cold: true }), 11),
      peakMemory: await mediansInTurn(each(peakMemory), 3, 0),
      heldMemory: await mediansInTurn(
        each(({ keystile }) => workerMemory(keystile, { collectGarbage: true })),
        1,
        0,
      ),
    };
  } finally {
    await Promise.all([empty, ...vaults.map(({ keystile }) => keystile)].map((keystile) => keystile.close()));
  }
}
