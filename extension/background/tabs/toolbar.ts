import browser, { type Tabs } from "webextension-polyfill";
import { judgeOrigin } from "../../../src/login/match.ts";
import { toOrigin } from "../../../src/url/origin.ts";
import { t } from "../../platform/text.ts";
import { vault } from "../vault/store.ts";
import { loginsNear } from "../filling/tab-forms.ts";

const BADGE_COLOR = "#0f766e";

/** Counts by the tab's address alone, so the page is asked nothing. */
export async function showMatchCount({ id: tabId, url }: Tabs.Tab): Promise<void> {
  const origin = vault.dataKey && toOrigin(url ?? "");
  const near = origin ? await loginsNear(origin) : [];
  const { length } = near.filter(
    (login) => login.formActionOrigin !== null && judgeOrigin(login, origin).match,
  );
  const text = length && vault.dataKey ? (length > 99 ? "99+" : String(length)) : "";
  await browser.action.setBadgeText({ tabId, text });
}

/** Other tabs are counted when they come to the front. */
export async function showMatchCounts(): Promise<void> {
  await Promise.allSettled(
    (await browser.tabs.query(vault.dataKey ? { active: true } : {})).map(showMatchCount),
  );
}

export async function showLockState(): Promise<void> {
  const state = vault.dataKey ? "unlocked" : "locked";
  await Promise.all([
    browser.action.setIcon({ path: { 16: `/icons/${state}-16.png`, 32: `/icons/${state}-32.png` } }),
    browser.action.setTitle({ title: t(vault.dataKey ? "extensionName" : "pageToolbarLocked") }),
    browser.action.setBadgeBackgroundColor({ color: BADGE_COLOR }),
    showMatchCounts(),
  ]);
}
