import browser, { type Tabs } from "webextension-polyfill";
import { judgeOrigin } from "../../../src/login/match.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import { t } from "../../platform/text.ts";
import { pendingSaves } from "../saving/pending-store.ts";
import { vault } from "../vault/store.ts";
import { fillablesNear } from "../filling/fillable.ts";

const BADGE_COLOR = "#0f766e";

const MOST_COUNTED = 99;

/** Counts by the tab's address alone, so the page is asked nothing. */
async function matchCountAt(url = ""): Promise<string> {
  const origin = vault.dataKey && toOrigin(url);
  const near = origin ? await fillablesNear(origin) : [];
  const { length } = near.filter(
    (login) => login.formActionOrigin !== null && judgeOrigin(login, origin, url).match,
  );
  if (length === 0 || !vault.dataKey) return "";
  return length > MOST_COUNTED ? `${MOST_COUNTED}+` : String(length);
}

/** A `+` while a login waits to be saved, and otherwise the number of the site's logins. */
export async function showTabState({ id: tabId = -1, url }: Tabs.Tab): Promise<void> {
  const count = await matchCountAt(url);
  const isOffering = !!(await pendingSaves.get(tabId))?.shown;
  await Promise.all([
    browser.action.setBadgeText({ tabId, text: isOffering ? "+" : count }),
    browser.action.setTitle({ tabId, title: isOffering ? t("pageToolbarOffer") : lockTitle() }),
  ]);
}

const lockTitle = () => t(vault.dataKey ? "extensionName" : "pageToolbarLocked");

/** Other tabs are brought up to date when they come to the front. */
export async function showTabStates(): Promise<void> {
  await Promise.allSettled(
    (await browser.tabs.query(vault.dataKey ? { active: true } : {})).map(showTabState),
  );
}

export async function showLockState(): Promise<void> {
  const state = vault.dataKey ? "unlocked" : "locked";
  await Promise.all([
    browser.action.setIcon({ path: { 16: `/icons/${state}-16.png`, 32: `/icons/${state}-32.png` } }),
    browser.action.setTitle({ title: lockTitle() }),
    browser.action.setBadgeBackgroundColor({ color: BADGE_COLOR }),
    showTabStates(),
  ]);
}
