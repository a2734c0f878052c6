import browser from "webextension-polyfill";
import { summaryOf, type LoginSummary } from "../../../src/record/summary.ts";
import { isLoopback, parseOrigin } from "../../../src/url/origin.ts";
import { fold } from "../../../src/vault/records/search-text.ts";
import { authRequests, type PromptView } from "../../messages/http-auth.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import { isOwnRequest, requestOf, targetOf, type Challenge } from "./challenge.ts";
import { declinedBefore, forgetPrivateVisits, noteRejected, rejectedLogins, sentTo } from "./history.ts";
import { followResponses } from "./responses.ts";
import { createRunner, DISMISSALS, type Reply } from "./runner.ts";
import { answerFrom, factsFor, fingerprintOf, loginsFor, maySave, otherLoginsFor } from "./saved-logins.ts";
import { keyOf, type Event, type Running, type Target } from "./sign-in.ts";

/**
 * The browser hands an answer to every request that is challenged while it is being tried. Waiting for a
 * page's burst of requests to be challenged first keeps a stale password from going out with each.
 */
const BURST_MS = 200;

async function viewOf(parts: Parts, { state: { target, stage } }: Running): Promise<PromptView> {
  const { spellings, url, ...shown } = target;
  const origin = parseOrigin(target.origin);
  const rejected = await rejectedLogins(parts);
  return {
    ...shown,
    isExposed: origin?.scheme === "http" && !isLoopback(origin),
    stage: stage === "new" || stage === "accepted" || stage === "over" ? "checking" : stage,
    isLocked: !parts.vaults.isUnlocked,
    hasOtherLogins: (await otherLoginsFor(parts, target)).length > 0,
    maySave: await maySave(parts, target),
    logins: (await loginsFor(parts, target)).map((login) => ({
      login: summaryOf(login),
      wasRejected: rejected.includes(fingerprintOf(parts, target, login)),
    })),
  };
}

const MOST_FOUND = 20;

async function search(parts: Parts, { state }: Running, query: string): Promise<LoginSummary[]> {
  const words = fold(query).split(/\s+/);
  return (await otherLoginsFor(parts, state.target))
    .filter(({ username, title, origin }) =>
      words.every((word) => fold(`${username} ${title ?? ""} ${origin}`).includes(word)),
    )
    .slice(0, MOST_FOUND)
    .map((login) => summaryOf(login));
}

export function authTopic(parts: Parts): Topic {
  const { allRunning, inTurn, challenge, dispatch } = createRunner(parts);

  function dispatchToAll(eventFor: (target: Target) => Event | undefined): void {
    const dispatchEach = async () => {
      for (const one of allRunning()) {
        const event = eventFor(one.state.target);
        if (event) await dispatch(one, event);
      }
    };
    inBackground(inTurn(dispatchEach));
  }

  /** A request that is challenged anew tells what became of the login that it carried for another target. */
  async function concludeOthers(target: Target, requestId: string): Promise<void> {
    for (const one of allRunning()) {
      const { target: earlier, attempt } = one.state;
      if (attempt?.request.id !== requestId || keyOf(earlier) === keyOf(target)) continue;
      if (earlier.origin === target.origin)
        await dispatch(one, { type: "responded", requestId, outcome: "rejected" });
      // A site's challenge can only have come through a proxy that let the request pass.
      else if (earlier.isProxy) await dispatch(one, { type: "responded", requestId, outcome: "accepted" });
    }
  }

  async function receive(target: Target, details: Challenge, reply: (reply: Reply) => void): Promise<void> {
    const sent = await sentTo(parts, target, details.requestId);
    const request = requestOf(
      details,
      sent.map(({ fingerprint }) => fingerprint),
    );
    const refused = sent.findLast(({ realm }) => realm === target.realm);
    if (refused) await noteRejected(parts, refused.fingerprint);
    await concludeOthers(target, request.id);

    const declined = await declinedBefore(parts, target, request);
    const hasLoginToTry = async () => sent.length === 0 && (await factsFor(parts, target)).onlyLogin;
    if (declined && !(await hasLoginToTry())) return reply(DISMISSALS[declined]);
    followResponses(details.url, dispatchToAll);
    await challenge(target, request, reply);
  }

  async function onChallenge(details: Challenge, reply: (reply: Reply) => void): Promise<void> {
    if (isOwnRequest(details)) return reply(DISMISSALS.cancel);
    if (details.type !== "main_frame") await new Promise((resolve) => setTimeout(resolve, BURST_MS));
    const target = await targetOf(details);
    if (target) await inTurn(() => receive(target, details, reply));
    else reply(DISMISSALS.leaveToBrowser);
  }

  async function onWindowClosed(closedId: number): Promise<void> {
    const own = allRunning().find(({ windowId }) => windowId === closedId);
    if (own) await dispatch(own, { type: "declined", how: "cancel" });
    const windows = await browser.windows.getAll();
    if (windows.some(({ id, incognito }) => incognito && id !== closedId)) return;
    for (const one of allRunning()) if (one.state.target.isPrivate) await dispatch(one, { type: "failed" });
    await forgetPrivateVisits(parts);
  }

  function listen(): void {
    // The callback, not a promise, is what both browsers wait for; the polyfill has no part in it.
    chrome.webRequest.onAuthRequired.addListener(
      (details, respond) => void onChallenge(details, (reply) => respond?.(reply)).catch(() => respond?.({})),
      { urls: ["<all_urls>"] },
      ["asyncBlocking"],
    );
    browser.windows.onRemoved.addListener((windowId) => inBackground(inTurn(() => onWindowClosed(windowId))));
    parts.vaults.subscribe(({ type }) => {
      if (type === "unlocked") dispatchToAll(() => ({ type }));
    });
  }

  const withPrompt = <T>(promptId: string, task: (one: Running) => Promise<T>) =>
    inTurn(async () => {
      const one = allRunning().find(({ id, state }) => id === promptId && state.hasWindow);
      return one && task(one);
    });

  return topic(
    authRequests,
    {
      "auth.prompt": async ({ promptId }) =>
        (await withPrompt(promptId, (one) => viewOf(parts, one))) ?? null,
      "auth.answer": ({ promptId, answer }) =>
        withPrompt(promptId, async (one) =>
          dispatch(one, { type: "answered", answer: await answerFrom(parts, one.state.target, answer) }),
        ),
      "auth.search": async ({ promptId, query }) =>
        (await withPrompt(promptId, (one) => search(parts, one, query))) ?? [],
      "auth.confirm": ({ promptId }) => withPrompt(promptId, (one) => dispatch(one, { type: "confirmed" })),
      "auth.decline": ({ promptId, useBrowser }) =>
        withPrompt(promptId, (one) =>
          dispatch(one, { type: "declined", how: useBrowser ? "leaveToBrowser" : "cancel" }),
        ),
    },
    listen,
  );
}
