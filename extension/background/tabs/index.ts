import browser from "webextension-polyfill";
import { pageRequests } from "../../messages/page.ts";
import { tabRequests } from "../../messages/tab.ts";
import { inBackground } from "../runtime/in-background.ts";
import { wake } from "../vault/lock.ts";
import { vault } from "../vault/store.ts";
import { topic } from "../runtime/topic.ts";
import { stopAwaiting } from "../filling/confirmation.ts";
import { documentOf } from "./documents.ts";
import { fillTab } from "../filling/fill.ts";
import { choose, closeMenu, loadMenu, makeOffer, renewMenus, steerMenu, wouldOffer } from "../menu/offers.ts";
import { enterOpenTabs, followFrames, onTabLoading } from "./navigation.ts";
import { openPopupFor } from "./open-popup.ts";
import { dismissPrompt, loadPrompt, savePrompt } from "../saving/prompt.ts";
import { passSaveOn, pendingSaves, presentSave, takeSubmission } from "../saving/pending.ts";
import { createContextItems, fillBestMatch, fillClickedField, isContextItem } from "../filling/shortcuts.ts";
import { receiveReport } from "./survey.ts";
import { tabContext } from "../filling/tab-context.ts";
import { showLockState, showMatchCount, showMatchCounts } from "./toolbar.ts";

/** Runs each task once the worker has its key back. One that fails does not stop the others. */
function whenAwake(...tasks: (() => Promise<unknown>)[]): void {
  for (const task of tasks) inBackground(wake().then(task));
}

const refreshPrompts = async () => Promise.all((await pendingSaves.tabIds()).map(presentSave));

function listen(): void {
  vault.subscribe((event) => {
    if (event.type !== "written") whenAwake(showLockState, renewMenus, refreshPrompts);
    else if (event.changedLogins) whenAwake(showMatchCounts);
  });
  browser.tabs.onUpdated.addListener((tabId, { status }, tab) => {
    if (!status) return;
    whenAwake(
      () => onTabLoading(tabId, status),
      () => showMatchCount(tab),
    );
  });
  browser.tabs.onActivated.addListener(({ tabId }) =>
    whenAwake(() => browser.tabs.get(tabId).then(showMatchCount)),
  );
  browser.tabs.onRemoved.addListener((tabId) => whenAwake(() => passSaveOn(tabId)));
  browser.commands.onCommand.addListener((command, tab) => {
    const tabId = tab?.id;
    if (command === "fill" && tabId !== undefined) whenAwake(() => fillBestMatch(tabId));
  });
  browser.contextMenus.onClicked.addListener(({ menuItemId, frameId = 0 }, tab) => {
    const tabId = tab?.id;
    if (isContextItem(menuItemId) && tabId !== undefined)
      whenAwake(() => fillClickedField(tabId, frameId, menuItemId));
  });
  browser.runtime.onInstalled.addListener(() => whenAwake(createContextItems, enterOpenTabs, showLockState));
  browser.runtime.onStartup.addListener(() => whenAwake(createContextItems, showLockState));
}

export const pageTopic = topic(
  { ...tabRequests, ...pageRequests },
  {
    "tab.context": ({ tabId }) => tabContext(tabId),
    "tab.fill": async (request) => ({ filled: await fillTab(request) }),
    "tab.decline": ({ tabId }) => stopAwaiting(tabId),
    "page.report": ({ survey, forms }, sender) =>
      receiveReport(survey, { document: documentOf(sender), forms }),
    "page.offer": makeOffer,
    "page.wouldOffer": wouldOffer,
    "page.steerMenu": steerMenu,
    "page.closeMenu": ({ token, refocus }, sender) => closeMenu(documentOf(sender).tabId, token, refocus),
    "page.submit"({ submission }, sender) {
      followFrames();
      return takeSubmission(submission, sender);
    },
    "menu.load": ({ token }, sender) => loadMenu(token, sender),
    "menu.choose": choose,
    "prompt.load": ({ token }, sender) => loadPrompt(token, sender),
    "prompt.save": savePrompt,
    "prompt.dismiss": dismissPrompt,
    "overlay.openPopup": (_request, sender) => inBackground(openPopupFor(documentOf(sender).tabId)),
  },
  listen,
);
