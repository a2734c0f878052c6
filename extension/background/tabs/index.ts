import browser from "webextension-polyfill";
import { pageRequests } from "../../messages/page.ts";
import { tabRequests } from "../../messages/tab.ts";
import { awaitingWallet, walletOffers } from "../checkout/fill.ts";
import { takeCheckout } from "../checkout/saving.ts";
import { confirmedOrigins, removeConfirmation, stopAwaiting } from "../filling/confirmation.ts";
import { fillTab } from "../filling/fill-tab.ts";
import { sendHints } from "../filling/hints.ts";
import { forgetLessons, startChoosing, takeLesson } from "../filling/teaching.ts";
import { tabContext } from "../filling/popup-context.ts";
import { createContextItems, fillBestMatch, fillClickedField, isContextItem } from "../filling/shortcuts.ts";
import { choose, loadMenu } from "../menu/choice.ts";
import { closeMenu, makeOffer, renewMenus, steerMenu, wouldOffer } from "../menu/offers.ts";
import { announce } from "../runtime/announce.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic } from "../runtime/topic.ts";
import { accept, answerInPopup, askedInPrompt, dismiss, viewOf } from "../saving/answer.ts";
import { pendingSaves } from "../saving/pending-store.ts";
import { passSaveOn, presentSave } from "../saving/pending.ts";
import { LAPSE_ALARM, takeSubmission } from "../saving/submission.ts";
import { wake } from "../vault/lock.ts";
import { vault } from "../vault/store.ts";
import { documentOf } from "./documents.ts";
import { followFrames, onTabLoading } from "./navigation.ts";
import { openPopupFor } from "./open-popup.ts";
import { answerLink, enterOpenTabs, isFirstStart } from "./page-scripts.ts";
import { receiveReport } from "./survey.ts";
import { forgetTab } from "./tab-memory.ts";
import { showLockState, showTabState, showTabStates } from "./toolbar.ts";

/** Runs each task once the worker has its key back. One that fails does not stop the others. */
function whenAwake(...tasks: (() => Promise<unknown>)[]): void {
  for (const task of tasks) inBackground(wake().then(task));
}

const refreshPrompts = async () => Promise.all((await pendingSaves.tabIds()).map(presentSave));

async function setUpOnce(): Promise<void> {
  if (await isFirstStart()) whenAwake(createContextItems, enterOpenTabs, showLockState);
}

function listen(): void {
  vault.subscribe((event) => {
    if (event.type !== "written") whenAwake(showLockState, renewMenus, refreshPrompts);
    else if (event.changedRecords) whenAwake(showTabStates);
  });
  browser.runtime.onConnect.addListener((port) =>
    inBackground(answerLink(port, (document) => whenAwake(() => sendHints(document, document.origin)))),
  );
  browser.tabs.onUpdated.addListener((tabId, { status }, tab) => {
    if (!status) return;
    whenAwake(
      () => onTabLoading(tabId, status),
      () => showTabState(tab),
    );
  });
  browser.tabs.onActivated.addListener(({ tabId }) =>
    whenAwake(() => browser.tabs.get(tabId).then(showTabState)),
  );
  browser.tabs.onRemoved.addListener((tabId) =>
    whenAwake(() => passSaveOn(tabId).finally(() => forgetTab(tabId))),
  );
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === LAPSE_ALARM) whenAwake(() => pendingSaves.tabIds().then(showTabStates));
  });
  browser.commands.onCommand.addListener((command, tab) => {
    const tabId = tab?.id;
    if (command === "fill" && tabId !== undefined) whenAwake(() => fillBestMatch(tabId));
  });
  browser.contextMenus.onClicked.addListener((click, tab) => {
    const [tabId, purpose] = [tab?.id, click.menuItemId];
    if (isContextItem(purpose) && tabId !== undefined)
      whenAwake(() => fillClickedField(tabId, click, purpose));
  });
  browser.permissions.onAdded.addListener(() => {
    announce("tab");
    inBackground(enterOpenTabs());
  });
  // Listening is what makes the browser start the worker with it.
  browser.runtime.onStartup.addListener(() => inBackground(setUpOnce()));
  inBackground(setUpOnce());
}

export const pageTopic = topic(
  { ...tabRequests, ...pageRequests },
  {
    "tab.context": ({ tabId }) => tabContext(tabId),
    "tab.fill": async (request) => ({ filled: await fillTab(request) }),
    "tab.decline": ({ tabId }) => awaitingWallet.set(tabId, undefined).then(() => stopAwaiting(tabId)),
    "tab.wallet": ({ tabId }) => walletOffers(tabId),
    "tab.chooseFields": ({ tabId }) => startChoosing(tabId),
    "tab.forgetFields": ({ tabId }) => forgetLessons(tabId),
    "page.choseFields": ({ lesson }, sender) => takeLesson(lesson, sender),
    "confirmations.list": ({ id }) => confirmedOrigins(id),
    "confirmations.remove": ({ id, origin }) => removeConfirmation(id, origin),
    "page.report": ({ survey, ...report }, sender) =>
      receiveReport(survey, { document: documentOf(sender), ...report }),

    "page.offer": makeOffer,
    "page.wouldOffer": wouldOffer,
    "page.steerMenu": steerMenu,
    "page.closeMenu": ({ token, refocus }, sender) => closeMenu(documentOf(sender).tabId, token, refocus),
    "menu.load": ({ token }, sender) => loadMenu(token, sender),
    "menu.choose": choose,
    "overlay.openPopup": (_request, sender) => inBackground(openPopupFor(documentOf(sender).tabId)),

    async "page.submit"({ submission }, sender) {
      followFrames();
      await takeSubmission(submission, sender);
      return true as const;
    },
    "page.submitCheckout"(request, sender) {
      followFrames();
      return takeCheckout(request, sender);
    },
    "prompt.load": async ({ token }, sender) => viewOf((await askedInPrompt(token, sender)).pending),
    "prompt.save": async ({ token, ...choice }, sender) => accept(await askedInPrompt(token, sender), choice),
    "prompt.dismiss": async ({ token, never }, sender) => dismiss(await askedInPrompt(token, sender), never),
    async "tab.saveOffer"({ tabId }) {
      const pending = await pendingSaves.get(tabId);
      return pending?.shown ? { ...(await viewOf(pending)), offer: pending.id } : null;
    },
    "tab.save": ({ tabId, offer, ...choice }) =>
      answerInPopup(tabId, offer, (asked) => accept(asked, choice)),
    "tab.dismissSave": ({ tabId, offer, never }) =>
      answerInPopup(tabId, offer, (asked) => dismiss(asked, never)),
  },
  listen,
);
