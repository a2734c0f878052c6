import { PRIMARY_PASSWORD } from "../../harness/driver.ts";
import { bareKeyDerivation, launchEmptyExtension } from "./baselines.ts";
import { madeUpLogins, mediansInTurn, timeRequest } from "./samples.ts";
import { coldAnswer, findAndFill, launchWithLogins, popupPaint } from "./tasks.ts";
import { workerMemory } from "./worker-memory.ts";

async function unlock({ keystile }) {
  await keystile.send("vault.lock");
  return timeRequest(keystile, { type: "vault.unlock", password: PRIMARY_PASSWORD });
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
  for (const size of sizes) {
    const vault = await launchWithLogins(web, size);
    vaults.push({ ...vault, derive: await bareKeyDerivation(vault.keystile) });
  }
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
