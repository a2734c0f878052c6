import fc from "fast-check";
import { expect, test } from "vitest";
import { transition } from "./machine.ts";
import { outcomeOf } from "./outcome.ts";
import { newSignIn } from "./sign-in.ts";

const SAVED = { fingerprint: "saved", loginId: "login" };
const TYPED = { fingerprint: "typed", typed: "sealed", save: true };
const ONE_LOGIN = { isLocked: false, mayAsk: true, onlyLogin: SAVED };
const NO_LOGIN = { isLocked: false, mayAsk: true };
const LOCKED = { isLocked: true, mayAsk: true };

const challenged = (id, fields) => ({
  type: "challenged",
  request: { id, tabId: 1, isNavigation: false, tried: [], ...fields },
});
const responded = (requestId, outcome) => ({ type: "responded", requestId, outcome });
const answered = { type: "answered", answer: TYPED };

/** Feeds events to one sign-in. Each call gives the stage and the effects, in a line. */
function start(target = {}) {
  let state = newSignIn(target);
  const describe = ({ type, requests = [], answer, how }) =>
    [type, ...requests.map(({ id }) => id), answer?.fingerprint, how].filter(Boolean).join(" ");
  return (event, facts) => {
    const [next, ...effects] = transition(state, event, facts);
    state = next;
    const shown = effects.filter(({ type, requests }) => type !== "setTimer" && requests?.length !== 0);
    return [state.hasWindow ? `${state.stage} in window` : state.stage, ...shown.map(describe)].join(", ");
  };
}

test("one request tries the login, and the others and latecomers follow once it is accepted", () => {
  const on = start();
  expect(on(challenged("a"), ONE_LOGIN)).toBe("checking, send a saved");
  expect(on(challenged("b"), ONE_LOGIN)).toBe("checking");
  expect(on(responded("a", "accepted"), ONE_LOGIN)).toBe("accepted, send b saved, record saved");
  expect(on(challenged("c"), ONE_LOGIN)).toBe("accepted, send c saved");
  expect(on({ type: "timedOut" }, ONE_LOGIN)).toBe("over");
});

test("a rejected login goes to no other request", () => {
  const on = start();
  on(challenged("a"), ONE_LOGIN);
  on(challenged("b"), ONE_LOGIN);
  expect(on(responded("a", "rejected"), ONE_LOGIN)).toBe("asking in window, noteRejected saved");
  expect(on(answered, NO_LOGIN)).toBe("checking in window, send b typed");
  expect(on(challenged("b", { tried: ["typed"] }), NO_LOGIN)).toBe("rejected in window, noteRejected typed");
});

test("a slow response holds the others up only for a while, and is given up in the end", () => {
  const on = start();
  on(challenged("a"), NO_LOGIN);
  on(answered, NO_LOGIN);
  on(challenged("b"), NO_LOGIN);
  expect(on({ type: "timedOut" }, NO_LOGIN)).toBe("checking in window, send b typed");
  expect(on({ type: "timedOut" }, NO_LOGIN)).toBe("checking in window");
  expect(on({ type: "timedOut" }, NO_LOGIN)).toBe("unconfirmed in window");
});

test("a login that is accepted while the vault is locked is saved at the next unlock", () => {
  const on = start();
  on(challenged("a"), NO_LOGIN);
  on(answered, NO_LOGIN);
  on(responded("a", "accepted"), LOCKED);
  expect(on({ type: "notRecorded" }, LOCKED)).toBe("unsaved in window");
  expect(on({ type: "timedOut" }, LOCKED)).toBe("unsaved in window");
  expect(on({ type: "unlocked" }, NO_LOGIN)).toBe("unsaved in window, record typed");
  expect(on({ type: "recorded" }, NO_LOGIN)).toBe("over");
});

test("an answer outlasts a stopped worker and a lock", () => {
  const on = start();
  on(challenged("a"), NO_LOGIN);
  on({ type: "restarted" }, NO_LOGIN);
  expect(on(answered, NO_LOGIN)).toBe("checking in window, repeat a");
  expect(on({ type: "notRepeated" }, NO_LOGIN)).toBe("reload in window");
  expect(on(challenged("b"), LOCKED)).toBe("asking in window");
  expect(on({ type: "unlocked" }, NO_LOGIN)).toBe("checking in window, send b typed");
});

test("closing the window cancels what waits, but a login on its way is still saved", () => {
  const on = start();
  on(challenged("a"), NO_LOGIN);
  on(challenged("b"), NO_LOGIN);
  on(answered, NO_LOGIN);
  expect(on({ type: "declined", how: "cancel" }, NO_LOGIN)).toBe(
    "checking, noteDeclined a b cancel, dismiss b cancel",
  );
  expect(on(responded("a", "accepted"), NO_LOGIN)).toBe("accepted, record typed");
});

test.each(["redirected", "rejected", "unknown"])(
  "a typed login is saved after %s only if the user says so",
  (outcome) => {
    const on = start();
    on(challenged("a"), NO_LOGIN);
    on(answered, NO_LOGIN);
    expect(on(responded("a", outcome), NO_LOGIN)).toMatch(/^unconfirmed in window(, noteRejected typed)?$/);
    expect(on({ type: "confirmed" }, NO_LOGIN)).toBe("unconfirmed in window, record typed");
    expect(on({ type: "recorded" }, NO_LOGIN)).toBe("over");
  },
);

test("a saved login that is redirected asks nothing", () => {
  const on = start();
  on(challenged("a"), ONE_LOGIN);
  expect(on(responded("a", "redirected"), ONE_LOGIN)).toBe("accepted, record saved");
});

test("where Keystile may not ask, the browser does", () => {
  expect(start()(challenged("a"), { ...NO_LOGIN, mayAsk: false })).toBe("over, dismiss a leaveToBrowser");
});

const ids = fc.constantFrom("a", "b", "c");
const simpleEvents = ["unlocked", "timedOut", "restarted", "failed"].map((type) => ({ type }));
const unaskedEvents = fc.oneof(
  fc.tuple(ids, fc.boolean()).map(([id, isNavigation]) => challenged(id, { isNavigation })),
  fc
    .tuple(ids, fc.constantFrom("accepted", "redirected", "rejected", "unknown"))
    .map((pair) => responded(...pair)),
  ids.map((requestId) => ({ type: "abandoned", requestId })),
  fc.constantFrom(...simpleEvents, { type: "declined", how: "cancel" }),
);
const runsOf = (events) =>
  fc.array(fc.tuple(events, fc.constantFrom(ONE_LOGIN, NO_LOGIN, LOCKED)), { maxLength: 25, size: "max" });
const anyRun = runsOf(fc.oneof({ arbitrary: unaskedEvents, weight: 4 }, fc.constant(answered)));

test("a request that another site started never gets a login that the user did not choose", () => {
  fc.assert(
    fc.property(runsOf(unaskedEvents), (run) => {
      const on = start({ startedBy: "https://other.example" });
      for (const step of run) expect(on(...step)).not.toContain("send");
    }),
  );
});

test("nothing is sent while the vault is locked", () => {
  fc.assert(
    fc.property(anyRun, (run) => {
      const on = start();
      for (const [event, facts] of run)
        expect(on(event, facts).includes("send") && facts.isLocked).toBe(false);
    }),
  );
});

test("a request is answered, or waits for the user or the server, and is never forgotten", () => {
  fc.assert(
    fc.property(anyRun, (run) => {
      let state = newSignIn({});
      for (const [event, facts] of run.filter(([{ type }]) => type !== "restarted")) {
        const held = event.request ? [...state.waiting, event.request] : state.waiting;
        const [next, ...effects] = transition(state, event, facts);
        const replied = effects.filter(({ type }) => ["send", "dismiss"].includes(type));
        const accountedFor = [...next.waiting, ...replied.flatMap(({ requests }) => requests)];
        expect(accountedFor).toEqual(expect.arrayContaining(held));
        if (next.waiting.length > 0) expect(next.hasWindow || next.attempt).toBeTruthy();
        state = next;
      }
    }),
  );
});

test.each([
  [200, "accepted", "accepted"],
  [302, "redirected", "redirected"],
  [404, "accepted", "accepted"],
  [401, undefined, "rejected"],
  [403, "rejected", "rejected"],
  [407, undefined, "unknown"],
  [500, "unknown", "unknown"],
])("a site's %i means %s at first, and %s when it is final", (status, ...outcomes) => {
  expect([false, true].map((isFinal) => outcomeOf(status, { isProxy: false, isFinal }))).toEqual(outcomes);
});
