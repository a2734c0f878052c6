import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import { guessOrigin } from "../../../src/url/guess.ts";
import { siteListRequests, type SiteListsStatus } from "../../messages/site-lists.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic } from "../runtime/topic.ts";
import { downloadLists } from "./download.ts";
import { listedRulesAt, removeLists, storedList, storeLists } from "./stored.ts";

const ALARM = "refresh-site-lists";
const DAY_MINUTES = 24 * 60;
const WEEK_MS = 7 * DAY_MINUTES * 60_000;

/** A download that is under way must not bring back lists that were just turned off. */
const inTurn = createQueue();

const checkDaily = () => browser.alarms.create(ALARM, { periodInMinutes: DAY_MINUTES });

async function download(): Promise<void> {
  await storeLists(await downloadLists());
  await checkDaily();
  announce("siteLists");
}

async function refreshIfDue(): Promise<void> {
  const downloadedAt = await storedList("downloadedAt");
  if (!downloadedAt) return;
  // Alarms may not outlast the browser.
  await checkDaily();
  if (Math.abs(Date.now() - downloadedAt) > WEEK_MS) await download();
}

async function remove(): Promise<void> {
  await Promise.all([removeLists(), browser.alarms.clear(ALARM)]);
  announce("siteLists");
}

async function status(): Promise<SiteListsStatus | null> {
  const downloadedAt = await storedList("downloadedAt");
  if (!downloadedAt) return null;
  const counts = {
    rules: Object.keys(await storedList("rules")).length,
    changeAddresses: Object.keys(await storedList("changeAddresses")).length,
    sharing: new Set((await storedList("sharing")).flatMap(({ from, to }) => [...from, ...to])).size,
  };
  return { downloadedAt, counts };
}

function listen(): void {
  const refresh = () => inBackground(inTurn(refreshIfDue));
  browser.runtime.onStartup.addListener(refresh);
  browser.runtime.onInstalled.addListener(refresh);
  browser.alarms.onAlarm.addListener(({ name }) => name === ALARM && refresh());
}

export const siteListsTopic = topic(
  siteListRequests,
  {
    "siteLists.status": status,
    "siteLists.download": () => inTurn(download),
    "siteLists.remove": () => inTurn(remove),
    "siteLists.rules": async ({ address }) => (await listedRulesAt(guessOrigin(address))) ?? null,
    "siteLists.changeAddresses": () => storedList("changeAddresses"),
  },
  listen,
);
