import browser, { type WebNavigation } from "webextension-polyfill";
import { toOrigin } from "../../../src/url/origin.ts";
import { awaitNextStep } from "../filling/fill.ts";
import { mayContinue } from "../filling/sign-in-steps.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { presentAnySaves } from "../saving/prompt.ts";
import { endRedirects, followRedirects } from "../saving/redirects.ts";
import { framesOf } from "./documents.ts";
import { sendCommand } from "./page-scripts.ts";

type Commit = WebNavigation.OnCommittedDetailsType;

/** Neither browser marks every redirect by script, so a click on a link is told from one by the page itself. */
const MAY_BE_BY_PAGE = ["link", "form_submit", "reload"];

const isByUser = ({ transitionType, transitionQualifiers }: Commit) =>
  !MAY_BE_BY_PAGE.includes(transitionType) ||
  transitionQualifiers.some((qualifier) => qualifier === "forward_back" || qualifier === "from_address_bar");

async function continueSignIn(parts: Parts, tabId: number, frameId?: number): Promise<void> {
  const signIn = await parts.session.signIns.get(tabId);
  if (!signIn) return;
  for (const frame of await framesOf(tabId)) {
    const isNew = frameId === undefined || frame.frameId === frameId;
    if (!isNew || !mayContinue(signIn, frame.frameId, toOrigin(frame.url))) continue;
    inBackground(awaitNextStep(parts, frame, { isNewPage: true }));
    void sendCommand(frame, "expectStep", {});
  }
}

/** Passes a waiting save or sign-in to a new document, which sends nothing until the user touches it. */
async function continueInDocument(parts: Parts, tabId: number, frameId?: number): Promise<void> {
  inBackground(continueSignIn(parts, tabId, frameId));
  await followRedirects(parts, tabId);
  await presentAnySaves(parts, tabId);
}

/** Follows the tabs where a sign-in or a save is under way to their next documents. */
export function createNavigationWatch(parts: Parts) {
  const { session, lock } = parts;

  function onParsed({ tabId, frameId }: { tabId: number; frameId: number }): void {
    inBackground(
      lock
        .wake()
        .then(() => Promise.all([continueInDocument(parts, tabId, frameId), followFramesIfNeeded()])),
    );
  }

  /** An address that the user typed, a bookmark or the Back button ends the sign-in. */
  function onCommitted(commit: Commit): void {
    const { tabId, frameId } = commit;
    if (frameId !== 0 || !isByUser(commit)) return;
    const end = () => Promise.all([endRedirects(parts, tabId), session.chosenLogins.set(tabId, undefined)]);
    inBackground(lock.wake().then(end));
  }

  function followFrames(): void {
    if (browser.webNavigation.onDOMContentLoaded.hasListener(onParsed)) return;
    browser.webNavigation.onDOMContentLoaded.addListener(onParsed);
    browser.webNavigation.onCommitted.addListener(onCommitted);
  }

  /** An event for every frame of every page has a cost, so it is done only while a sign-in is under way. */
  async function followFramesIfNeeded(): Promise<void> {
    const busyTabs = (await Promise.all([session.signIns.tabIds(), session.redirects.tabIds()])).flat();
    if (busyTabs.length > 0) return followFrames();
    browser.webNavigation.onDOMContentLoaded.removeListener(onParsed);
    browser.webNavigation.onCommitted.removeListener(onCommitted);
  }

  parts.events.signInBegan.listen(async () => followFrames());

  const onTabLoading = (tabId: number, status: string): Promise<void> =>
    status === "complete" ? continueInDocument(parts, tabId) : followFramesIfNeeded();

  return { followFrames, onTabLoading };
}
