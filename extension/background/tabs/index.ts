import browser from "webextension-polyfill";
import { pageRequests } from "../../messages/page.ts";
import { tabRequests } from "../../messages/tab.ts";
import { walletOffers } from "../checkout/fill.ts";
import { EXPIRY_ALARM, noteCardPart, takeCheckout } from "../checkout/saving.ts";
import { confirmedOrigins, removeConfirmation, stopAwaiting } from "../filling/confirmation.ts";
import { fillTab } from "../filling/fill-tab.ts";
import { sendHints } from "../filling/hints.ts";
import { fillNextStep } from "../filling/next-step.ts";
import { tabContext } from "../filling/popup-context.ts";
import { createContextItems, fillBestMatch, fillClickedField, isContextItem } from "../filling/shortcuts.ts";
import { forgetFieldChoices, startChoosing, takeFieldChoice } from "../filling/teaching.ts";
import { choose, filterMenu, loadMenu } from "../menu/choice.ts";
import { closeMenu, makeOffer, renewMenus, steerMenu, wouldOffer } from "../menu/offers.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import { accept, askedInPopup, askedInPrompt, dismiss, postpone, viewOf, viewsIn } from "../saving/answer.ts";
import { changePending } from "../saving/pending-list.ts";
import { passSavesOn, presentAnySaves, refreshPrompts } from "../saving/prompt.ts";
import { takeAnswer } from "../saving/redirects.ts";
import { takeSubmission } from "../saving/submission.ts";
import { clearSession } from "../session/session.ts";
import { documentOf } from "./documents.ts";
import { isFirstStart } from "./first-start.ts";
import { createNavigationWatch } from "./navigation.ts";
import { openPopupFor } from "./open-popup.ts";
import { answerPort, injectIntoOpenTabs } from "./page-scripts.ts";
import { receiveReport } from "./survey.ts";
import { showLockState, showTabState, showTabStates } from "./toolbar.ts";

/** Runs each task once the worker has its key back. One that fails does not stop the others. */
function whenAwake({ lock }: Parts, ...tasks: (() => Promise<unknown>)[]): void {
  for (const task of tasks) inBackground(lock.wake().then(task));
}

async function setUpOnce(parts: Parts): Promise<void> {
  if (await isFirstStart(parts))
    whenAwake(parts, createContextItems, injectIntoOpenTabs, () => showLockState(parts));
}

function listen(parts: Parts, onTabLoading: (tabId: number, status: string) => Promise<void>): void {
  const { vaults, session, announce } = parts;
  vaults.subscribe((event) => {
    if (event.type !== "written")
      whenAwake(
        parts,
        () => showLockState(parts),
        () => renewMenus(parts),
        () => refreshPrompts(parts),
      );
    else if (event.changedRecords) whenAwake(parts, () => showTabStates(parts));
  });
  browser.runtime.onConnect.addListener((port) =>
    inBackground(
      answerPort(port, (document) => whenAwake(parts, () => sendHints(parts, document, document.origin))),
    ),
  );
  browser.tabs.onUpdated.addListener((tabId, { status }, tab) => {
    if (!status) return;
    whenAwake(
      parts,
      () => onTabLoading(tabId, status),
      () => showTabState(parts, tab),
    );
  });
  browser.tabs.onActivated.addListener(({ tabId }) =>
    whenAwake(
      parts,
      () => browser.tabs.get(tabId).then((tab) => showTabState(parts, tab)),
      () => presentAnySaves(parts, tabId),
    ),
  );
  browser.tabs.onRemoved.addListener((tabId) =>
    whenAwake(parts, () =>
      passSavesOn(parts, tabId).finally(() => clearSession(session, { type: "tabClosed", tabId })),
    ),
  );
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === EXPIRY_ALARM)
      whenAwake(
        parts,
        () => changePending(parts, (unexpired) => unexpired).then(() => refreshPrompts(parts)),
        () => showTabStates(parts),
      );
  });
  browser.commands.onCommand.addListener((command, tab) => {
    const tabId = tab?.id;
    if (command === "fill" && tabId !== undefined) whenAwake(parts, () => fillBestMatch(parts, tabId));
  });
  browser.contextMenus.onClicked.addListener((click, tab) => {
    const [tabId, purpose] = [tab?.id, click.menuItemId];
    if (isContextItem(purpose) && tabId !== undefined)
      whenAwake(parts, () => fillClickedField(parts, tabId, click, purpose));
  });
  browser.permissions.onAdded.addListener(() => {
    announce("tab");
    inBackground(injectIntoOpenTabs());
  });
  // Listening is what makes the browser start the worker with it.
  browser.runtime.onStartup.addListener(() => inBackground(setUpOnce(parts)));
  inBackground(setUpOnce(parts));
}

export function pageTopic(parts: Parts): Topic {
  const { followFrames, onTabLoading } = createNavigationWatch(parts);
  return topic(
    { ...tabRequests, ...pageRequests },
    {
      "tab.context": ({ tabId }) => tabContext(parts, tabId),
      "tab.fill": async (request) => ({ filled: await fillTab(parts, request) }),
      "tab.decline": ({ tabId }) =>
        parts.session.awaitingWallet.set(tabId, undefined).then(() => stopAwaiting(parts, tabId)),
      "tab.wallet": ({ tabId }) => walletOffers(parts, tabId),
      "tab.chooseFields": ({ tabId }) => startChoosing(parts, tabId),
      "tab.forgetFields": ({ tabId }) => forgetFieldChoices(parts, tabId),
      "page.choseFields": ({ lesson }, sender) => takeFieldChoice(parts, lesson, sender),
      "confirmations.list": ({ id }) => confirmedOrigins(parts, id),
      "confirmations.remove": ({ id, origin }) => removeConfirmation(parts, id, origin),
      "page.report": ({ survey, ...report }, sender) =>
        receiveReport(survey, { document: documentOf(sender), ...report }),

      "page.offer": (request, sender) => makeOffer(parts, request, sender),
      "page.wouldOffer": (request, sender) => wouldOffer(parts, request, sender),
      "page.steerMenu": (request, sender) => steerMenu(parts, request, sender),
      "page.closeMenu": ({ token, refocus }, sender) =>
        closeMenu(parts, documentOf(sender).tabId, token, refocus),
      "menu.load": ({ token }, sender) => loadMenu(parts, token, sender),
      "menu.filter": (request, sender) => filterMenu(parts, request, sender),
      "page.nextStep": (request, sender) => fillNextStep(parts, request, sender),
      "menu.choose": (request, sender) => choose(parts, request, sender),
      "overlay.openPopup": (_request, sender) => inBackground(openPopupFor(documentOf(sender).tabId)),

      async "page.submit"({ submission }, sender) {
        followFrames();
        await takeSubmission(parts, submission, sender);
        return true as const;
      },
      "page.answer": (request, sender) => takeAnswer(parts, request, sender),
      "page.noteCardPart": ({ card }, sender) => noteCardPart(parts, card, sender),
      "page.submitCheckout"(request, sender) {
        followFrames();
        return takeCheckout(parts, request, sender);
      },
      "prompt.load": async ({ token }, sender) =>
        viewOf(parts, (await askedInPrompt(parts, token, sender)).pending),
      "prompt.save": async ({ token, ...choice }, sender) =>
        accept(parts, await askedInPrompt(parts, token, sender), choice),
      "prompt.dismiss": async ({ token, never }, sender) =>
        dismiss(parts, await askedInPrompt(parts, token, sender), never),
      "prompt.postpone": async ({ token }, sender) =>
        postpone(parts, await askedInPrompt(parts, token, sender)),
      async "prompt.folders"({ token }, sender) {
        await askedInPrompt(parts, token, sender);
        return (await parts.vaults.counts()).folders.map(([path]) => path);
      },
      "tab.saveOffer": async ({ tabId }) => (await viewsIn(parts, tabId))[0] ?? null,
      "tab.saveOffers": ({ tabId }) => viewsIn(parts, tabId),
      "tab.save": async ({ tabId, offer, ...choice }) =>
        accept(parts, await askedInPopup(parts, tabId, offer), choice),
      "tab.dismissSave": async ({ tabId, offer, never }) =>
        dismiss(parts, await askedInPopup(parts, tabId, offer), never),
    },
    () => listen(parts, onTabLoading),
  );
}
