import browser from "webextension-polyfill";
import { summarize } from "../../../src/login/summary.ts";
import { isLoopback, parseOrigin } from "../../../src/url/origin.ts";
import { authRequests, type PromptAnswer, type PromptView } from "../../messages/http-auth.ts";
import { inBackground } from "../runtime/in-background.ts";
import { vault } from "../vault/store.ts";
import { topic } from "../runtime/topic.ts";
import { askerOf, isFirstParty, isOwnRequest, spaceOf, type Details, type Response } from "./challenge.ts";
import { advance, decline, inTurn, isHeld, isOnTrial, receive } from "./exchange.ts";
import { markOf, rejectedMarks } from "./ledger.ts";
import { loginsFor, maySave, offerFrom } from "./offers.ts";
import { allPrompts, changePrompt, repeatNavigations, type Prompt } from "./prompts.ts";

/**
 * The browser hands an answer to every request that is challenged while it is being tried. Waiting for a
 * page's burst of requests to be challenged first keeps a stale password from going out with each.
 */
const BURST_MS = 200;

async function onChallenge(details: Details, respond: (response: Response) => void): Promise<void> {
  if (isOwnRequest(details)) return respond({ cancel: true });
  if (details.type !== "main_frame") await new Promise((resolve) => setTimeout(resolve, BURST_MS));
  const space = spaceOf(details);
  if (!space || !(await isFirstParty(space, details))) return respond({});
  await inTurn(() => receive({ space, asker: askerOf(details), respond }));
}

const withPrompt = <T>(isIt: (prompt: Prompt) => boolean, task: (prompt: Prompt) => Promise<T>) =>
  inTurn(async () => {
    const prompt = (await allPrompts()).find(isIt);
    return prompt && task(prompt);
  });

const named = (promptId: string) => (prompt: Prompt) => prompt.id === promptId;

async function viewOf({ space, stage, offer }: Prompt): Promise<PromptView> {
  const { origin, realm, isProxy } = space;
  const url = parseOrigin(origin);
  const rejected = await rejectedMarks();
  const lostItsTrial = stage === "checking" && !offer && !isOnTrial(space);
  return {
    ...{ origin, realm, isProxy },
    isExposed: url?.scheme === "http" && !isLoopback(url),
    stage: lostItsTrial ? "asking" : stage,
    isLocked: !vault.dataKey,
    maySave: await maySave(space),
    logins: (await loginsFor(space)).map((login) => ({
      login: summarize(login),
      wasRejected: rejected.includes(markOf(space, login)),
    })),
  };
}

async function takeAnswer(prompt: Prompt, answer: PromptAnswer): Promise<void> {
  const { space } = prompt;
  const offer = await offerFrom(space, answer);
  const isAwaited = isHeld(space) || (await repeatNavigations(prompt));
  await changePrompt(space, { offer, stage: isAwaited ? "checking" : "reload" });
  await advance(space);
}

async function resumeAfterUnlock(): Promise<void> {
  for (const prompt of await allPrompts()) {
    const { space, stage } = prompt;
    if (isHeld(space)) await advance(space);
    else if (stage === "asking" && (await loginsFor(space)).length === 1) await repeatNavigations(prompt);
  }
}

function listen(): void {
  // The callback, not a promise, is what both browsers wait for; the polyfill has no part in it.
  chrome.webRequest.onAuthRequired.addListener(
    (details, respond) =>
      void onChallenge(details, (response) => respond?.(response)).catch(() => respond?.({})),
    { urls: ["<all_urls>"] },
    ["asyncBlocking"],
  );
  browser.windows.onRemoved.addListener((closed) => {
    inBackground(
      withPrompt(
        ({ windowId }) => windowId === closed,
        (prompt) => decline(prompt, { cancel: true }),
      ),
    );
  });
  vault.subscribe(({ type }) => {
    if (type === "unlocked") inBackground(inTurn(resumeAfterUnlock));
  });
}

export const authTopic = topic(
  authRequests,
  {
    "auth.prompt": async ({ promptId }) => (await withPrompt(named(promptId), viewOf)) ?? null,
    "auth.answer": ({ promptId, answer }) =>
      withPrompt(named(promptId), (prompt) => takeAnswer(prompt, answer)),
    "auth.decline": ({ promptId, useBrowser }) =>
      withPrompt(named(promptId), (prompt) => decline(prompt, useBrowser ? {} : { cancel: true })),
  },
  listen,
);
