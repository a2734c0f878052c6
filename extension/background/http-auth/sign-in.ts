import type { PromptStage } from "../../messages/http-auth.ts";
import type { Sealed } from "../session/sealed.ts";

export interface Credentials {
  username: string;
  password: string;
}

/** What one login is asked to open. Challenged requests with the same `keyOf` share a sign-in. */
export interface Target {
  origin: string;
  realm: string;
  /** The realm as each browser would store it. */
  spellings: string[];
  /** What the first request asked a site for, since a login may be limited to some addresses. */
  url?: string;
  isProxy: boolean;
  isPrivate: boolean;
  /** The other origin that sent the request, `"null"` if it hides. Such a request never gets a login unasked. */
  startedBy?: string;
}

/** A request that a server has challenged. */
export interface Request {
  id: string;
  tabId: number;
  documentId?: string;
  isNavigation: boolean;
  /** Its address, if loading that again is the same request: a navigation by GET. */
  repeatUrl?: string;
  /** The fingerprints of the answers that it has had already. */
  tried: string[];
}

/** A login to send. It holds no readable secret. Its fingerprint changes when a saved login is edited. */
export type Answer =
  | { fingerprint: string; loginId: string }
  | { fingerprint: "typed"; typed: Sealed<Credentials>; save: boolean };

/** The state of signing in to one target. */
export interface SignIn {
  target: Target;
  stage: PromptStage | "new" | "accepted" | "over";
  hasWindow: boolean;
  waiting: Request[];
  /** Those that were waiting when the worker stopped, and can no longer be answered. */
  lost: Request[];
  /** One request tries a login while the others wait, so that a wrong password costs one failure, not one each. */
  attempt?: { request: Request; answer: Answer; isSlow: boolean };
  /** The user's choice until it is tried, or the accepted login until it is saved. */
  answer?: Answer;
  /** A typed login that the server neither accepted nor asked for again, until the user says whether it worked. */
  unconfirmed?: Answer;
}

/** The vault's state when an event arrives. */
export interface Facts {
  isLocked: boolean;
  /** Keystile is set up, and the site is not on the quiet list. */
  mayAsk: boolean;
  /** The only saved login that matches, unless the server has rejected it. */
  onlyLogin?: Answer;
}

/** `redirected`: the request went on, which a server may do with a right password or a wrong one. */
export type Outcome = "accepted" | "redirected" | "rejected" | "unknown";

/** How a request goes on without a login. */
export type Dismissal = "cancel" | "leaveToBrowser";

export type Event =
  | { type: "challenged"; request: Request }
  | { type: "answered"; answer: Answer }
  | { type: "declined"; how: Dismissal }
  | { type: "responded"; requestId: string; outcome: Outcome }
  | { type: "abandoned"; requestId?: string; tabId?: number }
  | {
      type:
        | "unlocked"
        | "confirmed"
        | "timedOut"
        | "restarted"
        | "notRepeated"
        | "recorded"
        | "notRecorded"
        | "failed";
    };

export type Effect =
  | { type: "send"; requests: Request[]; answer: Answer }
  | { type: "dismiss" | "noteDeclined"; requests: Request[]; how: Dismissal }
  | { type: "repeat"; requests: Request[] }
  | { type: "record" | "noteRejected"; answer: Answer }
  | { type: "setTimer"; ms: number }
  | { type: "focusWindow" };

export const newSignIn = (target: Target): SignIn => ({
  target,
  stage: "new",
  hasWindow: false,
  waiting: [],
  lost: [],
});

export const keyOf = ({ origin, realm, isPrivate, startedBy }: Target): string =>
  JSON.stringify([origin, realm, isPrivate, startedBy]);

export const isToBeSaved = (answer?: Answer): boolean =>
  answer !== undefined && "save" in answer && answer.save;

/** A sign-in under way, and its window. */
export interface Running {
  id: string;
  state: SignIn;
  windowId?: number;
}

type Scope = Pick<Target, "origin" | "isPrivate">;

/** What outlasts a sign-in, until the browser closes: it keeps a password or a window from coming again and again. */
export interface AuthHistory {
  sent: (Scope & { requestId: string; realm: string; fingerprint: string })[];
  declined: (Scope & Omit<Request, "repeatUrl" | "tried"> & { how: Dismissal; time: number })[];
  /** Fingerprints of saved logins. */
  rejected: string[];
}
