import browser from "webextension-polyfill";
import { createQueue } from "../../../src/queue.ts";
import type { Parts } from "../parts.ts";
import { inBackground } from "../runtime/in-background.ts";
import { noteAccepted, noteDeclined, noteRejected, noteSent } from "./history.ts";
import { transition } from "./machine.ts";
import { stopFollowing } from "./responses.ts";
import { credentialsOf, factsFor, recordAccepted } from "./saved-logins.ts";
import {
  keyOf,
  newSignIn,
  type Credentials,
  type Dismissal,
  type Effect,
  type Event,
  type Facts,
  type Request,
  type Running,
  type Target,
} from "./sign-in.ts";
import { openWindow, repeatNavigations } from "./windows.ts";

/** With neither field, the browser shows its own prompt. */
export type Reply = { authCredentials?: Credentials; cancel?: true };

export const DISMISSALS: Record<Dismissal, Reply> = { cancel: { cancel: true }, leaveToBrowser: {} };

/** A page that makes up realms must not fill the screen. */
const WINDOWS_PER_ORIGIN = 3;
const NO_FACTS: Facts = { isLocked: true, mayAsk: false };

/** Holds the sign-ins that are under way, and performs the effects of their state machine. */
export function createRunner(parts: Parts) {
  const { session, lock, announce } = parts;
  const queue = createQueue();
  const running = new Map<string, Running>();
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  /** By request: how to answer the browser, which holds the request until then. */
  const replies = new Map<string, (reply: Reply) => void>();
  let isRestored = false;

  const allRunning = (): Running[] => [...running.values()];

  async function restore(): Promise<void> {
    for (const one of (await session.authSignIns.get()) ?? []) running.set(one.id, one);
    isRestored = true;
    for (const one of allRunning()) await dispatch(one, { type: "restarted" });
  }

  /** Everything that reads or changes a sign-in goes through here, one at a time. */
  const inTurn = <T>(task: () => Promise<T>): Promise<T> =>
    queue(async () => {
      try {
        await lock.wake();
        if (!isRestored) await restore();
        return await task();
      } finally {
        if (!allRunning().some(({ state }) => state.attempt || state.waiting.length > 0)) stopFollowing();
      }
    });

  function challenge(target: Target, request: Request, reply: (reply: Reply) => void): Promise<void> {
    const known = allRunning().find(({ state }) => keyOf(state.target) === keyOf(target));
    const one = known ?? { id: crypto.randomUUID(), state: newSignIn(target) };
    running.set(one.id, one);
    replies.set(request.id, reply);
    return dispatch(one, { type: "challenged", request });
  }

  function reply(requests: Request[], response: Reply): void {
    for (const { id } of requests) {
      replies.get(id)?.(response);
      replies.delete(id);
    }
  }

  /** Resolves to the event that the effect leads to, if any. */
  async function perform(one: Running, effect: Effect): Promise<Event | void> {
    const { target } = one.state;
    switch (effect.type) {
      case "send":
        if (effect.requests.length === 0) return;
        // Written down first, so that a worker that stops now still knows not to send it again.
        await noteSent(parts, target, effect.requests, effect.answer);
        return reply(effect.requests, { authCredentials: await credentialsOf(parts, target, effect.answer) });
      case "dismiss":
        return reply(effect.requests, DISMISSALS[effect.how]);
      case "noteDeclined":
        return noteDeclined(parts, target, effect.requests, effect.how);
      case "noteRejected":
        return noteRejected(parts, effect.answer.fingerprint);
      case "repeat":
        return (await repeatNavigations(effect.requests)) ? undefined : { type: "notRepeated" };
      case "record":
        await noteAccepted(parts, target, effect.answer);
        return recordAccepted(parts, target, effect.answer).then(
          () => ({ type: "recorded" }),
          () => ({ type: "notRecorded" }),
        );
      case "setTimer":
        return setTimer(one, effect.ms);
      case "focusWindow":
        return inBackground(browser.windows.update(one.windowId ?? -1, { focused: true }));
    }
  }

  function setTimer(one: Running, ms: number): void {
    clearTimeout(timers.get(one.id));
    // A timer that was replaced while its event waited for its turn no longer counts.
    const fire = async () => timers.get(one.id) === timer && dispatch(one, { type: "timedOut" });
    const timer = setTimeout(() => inBackground(inTurn(fire)), ms);
    timers.set(one.id, timer);
  }

  /** Opens or closes the window, as the state has it. */
  async function matchWindow(one: Running): Promise<void> {
    const { hasWindow, target } = one.state;
    if (hasWindow && one.windowId === undefined) {
      const siblings = allRunning().filter(
        ({ state }) => state.hasWindow && state.target.origin === target.origin,
      );
      if (siblings.length > WINDOWS_PER_ORIGIN) throw new Error("Too many windows.");
      one.windowId = await openWindow(one.id, target);
    } else if (!hasWindow && one.windowId !== undefined) {
      inBackground(browser.windows.remove(one.windowId));
      one.windowId = undefined;
    }
  }

  async function apply(one: Running, event: Event, facts: Facts): Promise<void> {
    const [state, ...effects] = transition(one.state, event, facts);
    if (state === one.state && effects.length === 0) return;
    one.state = state;
    if (state.stage === "over") {
      running.delete(one.id);
      clearTimeout(timers.get(one.id));
      timers.delete(one.id);
    }
    await matchWindow(one);
    await session.authSignIns.set(allRunning());
    if (state.hasWindow) announce("auth");
    for (const effect of effects) {
      const next = await perform(one, effect);
      if (next) await apply(one, next, facts);
    }
  }

  /** Moves a sign-in on. Call it in turn. */
  async function dispatch(one: Running, event: Event): Promise<void> {
    const { waiting, target } = one.state;
    try {
      await apply(one, event, await factsFor(parts, target));
    } catch {
      // A vault or a window that fails must not leave a page loading for ever.
      reply(event.type === "challenged" ? [...waiting, event.request] : waiting, DISMISSALS.leaveToBrowser);
      await apply(one, { type: "failed" }, NO_FACTS);
    }
  }

  return { allRunning, inTurn, challenge, dispatch };
}
