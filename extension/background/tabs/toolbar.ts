import browser, { type Tabs } from "webextension-polyfill";
import { judgeOrigin } from "../../../src/login/match.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import { t } from "../../platform/text.ts";
import { fillablesNear } from "../filling/fillable.ts";
import type { Parts } from "../parts.ts";
import { pendingIn } from "../saving/pending-list.ts";

const BADGE_COLOR = "#0f766e";

const MOST_COUNTED = 99;

/** Counts by the tab's address alone, so the page is asked nothing. */
async function matchCountAt(parts: Parts, url = ""): Promise<string> {
  const origin = parts.vaults.isUnlocked ? toOrigin(url) : null;
  const near = origin ? await fillablesNear(parts, origin) : [];
  const { length } = near.filter(
    (login) => login.formActionOrigin !== null && judgeOrigin(login, origin, url).match,
  );
  if (length === 0 || !parts.vaults.isUnlocked) return "";
  return length > MOST_COUNTED ? `${MOST_COUNTED}+` : String(length);
}

/** A `+` while a login waits to be saved, and otherwise the number of the site's logins. */
export async function showTabState(parts: Parts, tab: Tabs.Tab): Promise<void> {
  const { id: tabId = -1, url } = tab;
  const count = await matchCountAt(parts, url);
  const isOffering = (await pendingIn(parts, tab)).length > 0;
  await Promise.all([
    browser.action.setBadgeText({ tabId, text: isOffering ? "+" : count }),
    browser.action.setTitle({ tabId, title: isOffering ? t("pageToolbarOffer") : lockTitle(parts) }),
  ]);
}

const lockTitle = ({ vaults }: Parts) => t(vaults.isUnlocked ? "extensionName" : "pageToolbarLocked");

/** Other tabs are brought up to date when they come to the front. */
export async function showTabStates(parts: Parts): Promise<void> {
  await Promise.allSettled(
    (await browser.tabs.query(parts.vaults.isUnlocked ? { active: true } : {})).map((tab) =>
      showTabState(parts, tab),
    ),
  );
}

export async function showLockState(parts: Parts): Promise<void> {
  const state = parts.vaults.isUnlocked ? "unlocked" : "locked";
  await Promise.all([
    browser.action.setIcon({ path: { 16: `/icons/${state}-16.png`, 32: `/icons/${state}-32.png` } }),
    browser.action.setTitle({ title: lockTitle(parts) }),
    browser.action.setBadgeBackgroundColor({ color: BADGE_COLOR }),
    showTabStates(parts),
  ]);
}
