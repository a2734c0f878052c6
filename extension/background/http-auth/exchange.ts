import { createQueue } from "../../../src/queue.ts";
import { inBackground } from "../runtime/in-background.ts";
import { wake } from "../vault/lock.ts";
import { getSettings } from "../settings/settings.ts";
import { vault } from "../vault/store.ts";
import { keyOf, type Asker, type Challenge, type Response, type Space } from "./challenge.ts";
import { forgetRefusals, noteDeclined, noteSent, sentFor, setRejected, standingRefusal } from "./ledger.ts";
import { recordAccepted, silentOffer, type Offer } from "./offers.ts";
import { changePrompt, closePrompt, focusPrompt, openPrompt, promptFor, type Prompt } from "./prompts.ts";
import { verdictOf, type Verdict } from "./verdict.ts";
import { stopWatching, watchHostOf } from "./watch.ts";

/** One request tries a login while the others wait, so that a wrong password costs one failure, not one each. */
interface Trial {
  challenge: Challenge;
  offer: Offer;
  holdsOthers: boolean;
  timers: ReturnType<typeof setTimeout>[];
}

/** A slow answer, such as a long poll's, holds the other requests up no longer than this. */
const PATIENCE_MS = 15_000;
const VERDICT_MS = 300_000;
/** For challenges that were already on their way when a login was accepted. */
const STRAGGLER_MS = 2000;

const queue = createQueue();
const held = new Set<Challenge>();
const trials = new Set<Trial>();
const justAccepted = new Map<string, Offer>();

const heldFor = (space: Space) => [...held].filter((one) => keyOf(one.space) === keyOf(space));
const trialsFor = (space: Space) => [...trials].filter((one) => keyOf(one.challenge.space) === keyOf(space));

export const isOnTrial = (space: Space): boolean => trialsFor(space).length > 0;
export const isHeld = (space: Space): boolean => heldFor(space).length > 0;

/** Every change to challenges and prompts goes through here, one at a time. */
export const inTurn = <T>(task: () => Promise<T>): Promise<T> =>
  queue(async () => {
    try {
      await wake();
      return await task();
    } finally {
      if (held.size + trials.size === 0) stopWatching();
    }
  });

function release(challenges: Challenge[], response: Response): void {
  for (const challenge of challenges) if (held.delete(challenge)) challenge.respond(response);
}

/** Written down first, so that a worker that stops now still knows not to send it again. */
async function give(challenges: Challenge[], { credentials, mark }: Offer): Promise<void> {
  await noteSent(challenges, mark);
  release(challenges, { authCredentials: credentials });
}

async function startTrial(challenge: Challenge, offer: Offer): Promise<void> {
  const after = (delay: number, task: () => Promise<void>) =>
    setTimeout(() => inBackground(inTurn(task)), delay);
  const letOthersTry = () => {
    trial.holdsOthers = false;
    return advance(challenge.space);
  };
  const timers = [after(PATIENCE_MS, letOthersTry), after(VERDICT_MS, () => conclude(trial, "unknown"))];
  const trial: Trial = { challenge, offer, holdsOthers: true, timers };
  trials.add(trial);
  await changePrompt(challenge.space, { stage: "checking", offer: undefined });
  await give([challenge], offer);
}

async function accept(space: Space, offer: Offer): Promise<void> {
  justAccepted.set(keyOf(space), offer);
  setTimeout(() => justAccepted.delete(keyOf(space)), STRAGGLER_MS);
  await give(heldFor(space), offer);
  await Promise.all([setRejected(offer.mark, false), forgetRefusals(space)]);
  try {
    await recordAccepted(space, offer);
  } catch {
    if (offer.save) return changePrompt(space, { stage: "unsaved" });
  }
  await closePrompt(space);
}

async function conclude(trial: Trial, verdict: Verdict): Promise<void> {
  if (!trials.delete(trial)) return;
  trial.timers.forEach(clearTimeout);
  const { space } = trial.challenge;
  if (verdict === "accepted") return accept(space, trial.offer);

  if (verdict === "rejected") await setRejected(trial.offer.mark, true);
  if (isHeld(space)) await changePrompt(space, { stage: verdict === "unknown" ? "asking" : "rejected" });
  else if (trial.offer.save) await changePrompt(space, { stage: "unconfirmed" });
  else await closePrompt(space);
  await advance(space);
}

function observeStatus(requestId: string, status: number, isFinal: boolean): void {
  for (const trial of trials) {
    const { asker, space } = trial.challenge;
    const verdict = asker.requestId === requestId && verdictOf(status, { isProxy: space.isProxy, isFinal });
    if (verdict) inBackground(inTurn(() => conclude(trial, verdict)));
  }
}

async function dropGone(isGone: (asker: Asker) => boolean): Promise<void> {
  const gone = [...held].filter(({ asker }) => isGone(asker));
  release(gone, { cancel: true });
  for (const trial of trials) if (isGone(trial.challenge.asker)) await conclude(trial, "unknown");
  for (const { space } of gone) if (!isHeld(space) && !isOnTrial(space)) await closePrompt(space);
}

async function askUser(space: Space, prompt: Prompt | undefined): Promise<void> {
  for (const challenge of heldFor(space)) {
    const refusal = await standingRefusal(challenge);
    if (refusal) release([challenge], refusal);
  }
  const askers = heldFor(space).map(({ asker }) => asker);
  if (askers.length === 0) return;
  if (prompt) {
    const isOver = prompt.stage !== "rejected" && !isOnTrial(space);
    return changePrompt(space, { askers, ...(isOver && { stage: "asking" }) });
  }
  const mayAsk =
    (await vault.state()) !== "absent" && !(await getSettings()).quietSites.includes(space.origin);
  if (!mayAsk || !(await openPrompt(space, "asking", askers))) release(heldFor(space), {});
}

/** Moves a space's waiting challenges on: with the user's answer, with the one saved login, or to the user. */
export async function advance(space: Space): Promise<void> {
  const [first] = heldFor(space);
  if (!first || trialsFor(space).some(({ holdsOthers }) => holdsOthers)) return;
  try {
    const prompt = await promptFor(space);
    const offer = prompt?.offer ?? (await silentOffer(first));
    await (offer ? startTrial(first, offer) : askUser(space, prompt));
  } catch {
    // A vault or a window that fails must not leave the page loading for ever.
    release(heldFor(space), {});
  }
}

export async function receive(challenge: Challenge): Promise<void> {
  const { space, asker } = challenge;
  const sent = (await sentFor(challenge)).findLast(({ realm }) => realm === space.realm);
  watchHostOf(asker, {
    onStatus: observeStatus,
    onGone: (isGone) => inBackground(inTurn(() => dropGone(isGone))),
  });
  held.add(challenge);

  // The same request, challenged again: the server has refused what it was given.
  if (sent) await setRejected(sent.mark, true);
  for (const trial of [...trials]) {
    const { asker: tried, space: triedOn } = trial.challenge;
    if (tried.requestId !== asker.requestId) continue;
    // A site's challenge can only have come through a proxy that let the request pass.
    if (triedOn.origin === space.origin) await conclude(trial, "rejected");
    else if (triedOn.isProxy) await conclude(trial, "accepted");
  }

  const accepted = justAccepted.get(keyOf(space));
  if (accepted && !sent && !asker.isNavigation && vault.dataKey) return give([challenge], accepted);
  const prompt = await promptFor(space);
  if (prompt && asker.isNavigation) focusPrompt(prompt);
  await advance(space);
}

export async function decline({ space, askers }: Prompt, response: Response): Promise<void> {
  const waiting = heldFor(space);
  await noteDeclined(space, waiting.length > 0 ? waiting.map(({ asker }) => asker) : askers, response);
  release(waiting, response);
  await closePrompt(space);
}
