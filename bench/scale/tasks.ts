import { closePopup, SITE_LOGINS, timePopup } from "../support/popup.ts";
import { UnwatchedChromium } from "../support/unwatched.ts";
import { madeUpLogins, SIGN_IN_FORM, siteOrigin, timeRequest } from "./samples.ts";

const BATCH = 10_000;
const SITE = siteOrigin(123);

/** A restarted browser with an unlocked vault of this size, showing the sign-in form of a saved site. */
export async function launchWithLogins(web, size, extension = undefined) {
  const keystile = await UnwatchedChromium.launch({ web, extension });
  await keystile.createVault();
  await keystile.send("settings.update", { changes: { lockAfterMinutes: 0 } });
  for (let from = 0; from < size; from += BATCH) {
    await keystile.send("logins.addMany", { logins: madeUpLogins(from, Math.min(size, from + BATCH)) });
  }
  await keystile.restart();
  await keystile.unlock();
  const site = await keystile.open(web.serve(`${SITE}/`, SIGN_IN_FORM));
  return { size, keystile, site, tabId: await keystile.tabIdOf(site) };
}

/** What the popup does: ask for the site's logins, then fill the first. */
export async function findAndFill({ keystile, site, tabId }, { cold }) {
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

export async function popupPaint({ keystile }, { cold }) {
  if (cold) await keystile.stopWorker();
  const [elapsed] = await timePopup(keystile, SITE_LOGINS);
  // The rest of the list is still loading, and must not run into the next sample.
  await keystile.send("logins.search", { query: "" });
  await closePopup(keystile);
  return elapsed;
}

export async function coldAnswer({ keystile }) {
  await keystile.stopWorker();
  return timeRequest(keystile, { type: "vault.status" });
}
