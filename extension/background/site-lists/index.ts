import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import { guessOrigin } from "../../../src/url/guess.ts";
import { siteListRequests, type SiteListsStatus } from "../../messages/site-lists.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import { downloadLists } from "./download.ts";
import { listedRulesAt, removeLists, storedList, storeLists } from "./stored.ts";

const ALARM = "refresh-site-lists";
const DAY_MINUTES = 24 * 60;
const WEEK_MS = 7 * DAY_MINUTES * 60_000;

/** A download that is under way must not bring back lists that were just turned off. */
const inTurn = createQueue();

const checkDaily = () => browser.alarms.create(ALARM, { periodInMinutes: DAY_MINUTES });

async function download({ announce }: Pick<Parts, "announce">): Promise<void> {
  await storeLists(await downloadLists());
  await checkDaily();
  announce("siteLists");
}

async function refreshIfDue(parts: Pick<Parts, "announce">): Promise<void> {
  const downloadedAt = await storedList("downloadedAt");
  if (!downloadedAt) return;
  // Alarms may not outlast the browser.
  await checkDaily();
  if (Math.abs(Date.now() - downloadedAt) > WEEK_MS) await download(parts);
}

async function remove({ announce }: Pick<Parts, "announce">): Promise<void> {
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

function listen(parts: Pick<Parts, "announce">): void {
  const refresh = () => inBackground(inTurn(() => refreshIfDue(parts)));
  browser.runtime.onStartup.addListener(refresh);
  browser.runtime.onInstalled.addListener(refresh);
  browser.alarms.onAlarm.addListener(({ name }) => name === ALARM && refresh());
}

export const siteListsTopic = (parts: Pick<Parts, "announce">): Topic =>
  topic(
    siteListRequests,
    {
      "siteLists.status": status,
      "siteLists.download": () => inTurn(() => download(parts)),
      "siteLists.remove": () => inTurn(() => remove(parts)),
      "siteLists.rules": async ({ address }) => (await listedRulesAt(guessOrigin(address))) ?? null,
      "siteLists.changeAddresses": () => storedList("changeAddresses"),
    },
    () => listen(parts),
  );
