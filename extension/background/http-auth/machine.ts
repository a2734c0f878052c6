import {
  isToBeSaved,
  newSignIn,
  type Answer,
  type Dismissal,
  type Effect,
  type Event,
  type Facts,
  type Outcome,
  type Request,
  type SignIn,
} from "./sign-in.ts";

/** The next state, and what is to be done on reaching it. */
export type Step = [SignIn, ...Effect[]];

/** A slow response, such as a long poll's, holds the other requests up no longer than this. */
const TIMEOUT_MS = 15_000;
const GIVE_UP_MS = 300_000 - TIMEOUT_MS;
/** An accepted login also answers the challenges that were already on their way. */
const LATE_REQUESTS_MS = 2000;

/** The whole of HTTP authentication's logic. It reads and changes nothing outside its arguments. */
export function transition(state: SignIn, event: Event, facts: Facts): Step {
  switch (event.type) {
    case "challenged":
      return challenged(state, event.request, facts);
    case "answered":
      return resume({ ...state, answer: event.answer, unconfirmed: undefined }, facts);
    case "confirmed": {
      const answer = state.stage === "unconfirmed" && state.unconfirmed;
      return answer
        ? [
            { ...state, answer },
            { type: "record", answer },
          ]
        : [state];
    }
    case "unlocked":
      if (state.stage === "unsaved" && state.answer) return [state, { type: "record", answer: state.answer }];
      return state.stage === "asking" || state.stage === "rejected" ? resume(state, facts) : [state];
    case "declined":
      return declined(state, event.how);
    case "responded":
      return state.attempt?.request.id === event.requestId ? conclude(state, event.outcome, facts) : [state];
    case "abandoned":
      return abandoned(state, ({ id, tabId }) => id === event.requestId || tabId === event.tabId, facts);
    case "timedOut":
      return timedOut(state, facts);
    case "restarted":
      return restarted(state);
    case "notRepeated":
      return [{ ...state, stage: "reload" }];
    case "recorded":
      return state.stage === "accepted" ? [{ ...state, hasWindow: false }] : end(state);
    case "notRecorded":
      return [{ ...state, stage: "unsaved", hasWindow: true }];
    case "failed":
      return end(state, { type: "dismiss", requests: unfinished(state), how: "leaveToBrowser" });
  }
}

const end = ({ target }: SignIn, ...effects: Effect[]): Step => [
  { ...newSignIn(target), stage: "over" },
  ...effects,
];

const unfinished = ({ attempt, waiting }: SignIn) => (attempt ? [attempt.request, ...waiting] : waiting);

/** The user's choice, or else the only saved login, if the request may have that unasked. */
function answerFor(state: SignIn, { isLocked, onlyLogin }: Facts, request?: Request): Answer | undefined {
  if (isLocked) return undefined;
  const chosen = state.answer ?? state.attempt?.answer;
  if (chosen || !onlyLogin || state.target.startedBy) return chosen;
  return request?.tried.includes(onlyLogin.fingerprint) ? undefined : onlyLogin;
}

/** Tries a login on the first waiting request, or asks the user for one. */
function advance(state: SignIn, facts: Facts): Step {
  const [request, ...waiting] = state.waiting;
  if (!request || state.attempt?.isSlow === false) return [state];
  const answer = answerFor(state, facts, request);
  if (answer) {
    return [
      {
        ...state,
        stage: "checking",
        waiting,
        answer: undefined,
        attempt: { request, answer, isSlow: false },
      },
      { type: "send", requests: [request], answer },
      { type: "setTimer", ms: TIMEOUT_MS },
    ];
  }
  if (state.hasWindow) return [{ ...state, stage: state.stage === "rejected" ? "rejected" : "asking" }];
  if (facts.mayAsk) return [{ ...state, stage: "asking", hasWindow: true }];
  return end(state, { type: "dismiss", requests: state.waiting, how: "leaveToBrowser" });
}

/** As `advance`, but requests that were lost are made again if there is now an answer for them. */
function resume(state: SignIn, facts: Facts): Step {
  if (unfinished(state).length > 0 || !answerFor(state, facts)) return advance(state, facts);
  return [
    { ...state, stage: "checking", lost: [] },
    { type: "repeat", requests: state.lost },
  ];
}

function challenged(state: SignIn, request: Request, facts: Facts): Step {
  const lost = state.lost.filter(({ tabId }) => tabId !== request.tabId);
  const joined = { ...state, lost, waiting: [...state.waiting, request] };
  if (state.attempt?.request.id === request.id) return conclude(joined, "rejected", facts);
  if (state.stage === "accepted" || state.stage === "unconfirmed") {
    const answer = state.stage === "accepted" ? state.answer : state.unconfirmed;
    const isLate = !request.isNavigation && request.tried.length === 0 && !facts.isLocked;
    if (isLate && answer) return [state, { type: "send", requests: [request], answer }];
    return advance({ ...joined, answer: undefined }, facts);
  }
  const step = advance(joined, facts);
  return state.hasWindow && request.isNavigation ? [...step, { type: "focusWindow" }] : step;
}

/** Ends the attempt. */
function conclude({ attempt, ...state }: SignIn, outcome: Outcome, facts: Facts): Step {
  if (!attempt) return [state];
  const { answer } = attempt;
  const unconfirmed = { ...state, stage: "unconfirmed", hasWindow: true, unconfirmed: answer } as const;
  if (outcome === "redirected" && isToBeSaved(answer) && !facts.isLocked)
    return [
      { ...unconfirmed, waiting: [] },
      { type: "send", requests: state.waiting, answer },
    ];
  if (outcome === "accepted" || (outcome === "redirected" && !isToBeSaved(answer))) {
    if (facts.isLocked && state.waiting.length > 0) return advance({ ...state, answer }, facts);
    return [
      { ...state, stage: "accepted", waiting: [], answer },
      { type: "send", requests: state.waiting, answer },
      { type: "setTimer", ms: LATE_REQUESTS_MS },
      { type: "record", answer },
    ];
  }
  const notes: Effect[] = outcome === "rejected" ? [{ type: "noteRejected", answer }] : [];
  if (state.waiting.length === 0) {
    const mustAsk = state.hasWindow && isToBeSaved(answer);
    return mustAsk ? [unconfirmed, ...notes] : end(state, ...notes);
  }
  if (outcome !== "rejected") return advance(state, facts);
  return [...advance({ ...state, stage: "rejected" }, { ...facts, onlyLogin: undefined }), ...notes];
}

function declined(state: SignIn, how: Dismissal): Step {
  const effects: Effect[] = [
    { type: "noteDeclined", requests: [...state.lost, ...unfinished(state)], how },
    { type: "dismiss", requests: state.waiting, how },
  ];
  // A login that is on its way is still saved if the server accepts it.
  if (state.attempt) return [{ ...state, hasWindow: false, waiting: [], answer: undefined }, ...effects];
  return end(state, ...effects);
}

/** Requests have failed, or their tab has closed. */
function abandoned(state: SignIn, isGone: (request: Request) => boolean, facts: Facts): Step {
  if (!unfinished(state).some(isGone)) return [state];
  const dismissal: Effect = { type: "dismiss", requests: state.waiting.filter(isGone), how: "cancel" };
  const rest = { ...state, waiting: state.waiting.filter((request) => !isGone(request)) };
  if (rest.attempt && isGone(rest.attempt.request)) return [...conclude(rest, "unknown", facts), dismissal];
  return unfinished(rest).length > 0 ? [rest, dismissal] : end(rest, dismissal);
}

function timedOut(state: SignIn, facts: Facts): Step {
  const { attempt } = state;
  if (!attempt) return state.stage === "accepted" ? end(state) : [state];
  if (attempt.isSlow) return conclude(state, "unknown", facts);
  const slow = { ...state, attempt: { ...attempt, isSlow: true } };
  return state.waiting.length > 0 ? advance(slow, facts) : [slow, { type: "setTimer", ms: GIVE_UP_MS }];
}

/** A window outlives the worker. The requests that it was opened for do not. */
function restarted(state: SignIn): Step {
  if (!state.hasWindow || state.stage === "accepted") return end(state);
  const stage = state.attempt ? "asking" : state.stage;
  return [{ ...state, stage, attempt: undefined, waiting: [], lost: [...state.lost, ...unfinished(state)] }];
}
