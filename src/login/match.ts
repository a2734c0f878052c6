import { parseOrigin, toActionOrigin, toOrigin } from "../url/origin.ts";
import { otherOrigins, type WithAddresses } from "../record/fields/addresses.ts";
import { judgeAddresses } from "./match-address.ts";
import { compareOrigins, EXACT, refuse, type Match, type Verdict } from "./match-origin.ts";
import { withClearNames, type Login, type LoginInput } from "./login.ts";

export type { Match, Refusal, Verdict } from "./match-origin.ts";

/** `origin` is the frame's own, and `"null"` or `null` when opaque. No `action` means the same origin. */
export interface FormTarget {
  origin: string | null;
  action?: string | null;
  /** The frame's whole address. Without it, a rule for an exact address or a prefix never passes. */
  url?: string | null;
}

/** A proxy's origin is written `moz-proxy://host:port`. */
export interface ChallengeTarget {
  origin: string | null;
  realm: string;
  /** The address that was asked for. */
  url?: string | null;
}

export type Target = FormTarget | ChallengeTarget;

type MatchedFields = WithAddresses &
  Pick<Login, "origin"> &
  Partial<Pick<Login, "formActionOrigin" | "httpRealm">>;

/** The verdict on the frame's place alone, before the form's action or the realm. It serves accounts too. */
export function judgeOrigin(record: WithAddresses, frameOrigin: string | null, url?: string | null): Verdict {
  const verdict = judgeAddresses(record, frameOrigin === null ? null : toOrigin(frameOrigin), url);
  return verdict.match && record.archived ? refuse("archived") : verdict;
}

/** Whether the page is on one of the login's further sites, where the saved action says nothing. */
const isElsewhere = (login: MatchedFields, origin: string) =>
  !compareOrigins(login.origin, origin).match &&
  otherOrigins(login).some((other) => compareOrigins(other, origin).match);

function judgeAction(login: MatchedFields, origin: string, action: string | null | undefined): Verdict {
  const saved = login.formActionOrigin;
  if (typeof saved !== "string") return refuse("http-auth-login");
  if (saved === "" || saved === ".") return EXACT;

  const actual = action ? toActionOrigin(action) : origin;
  if (actual === origin && (login.alsoOn?.includes(origin) || isElsewhere(login, origin))) return EXACT;
  const verdict = actual === null ? null : compareOrigins(saved, actual);
  return verdict?.match ? verdict : refuse("other-action");
}

function judgeChallenge(login: MatchedFields, onOrigin: Verdict, origin: string, realm: string): Verdict {
  if (typeof login.httpRealm !== "string") return refuse("form-login");
  if (onOrigin.match === "site") {
    const sameHost = parseOrigin(login.origin)?.hostname === parseOrigin(origin)?.hostname;
    return refuse(sameHost ? "other-port" : "other-subdomain");
  }
  return login.httpRealm === "" || login.httpRealm === realm ? EXACT : refuse("other-realm");
}

/** How well a login matches, or why it does not. */
export function judgeLogin(login: MatchedFields, target: Target): Verdict {
  const onOrigin = judgeOrigin(login, target.origin, target.url);
  const origin = toOrigin(target.origin ?? "");
  if (!onOrigin.match || origin === null) return onOrigin;
  if ("realm" in target && typeof target.realm === "string") {
    return judgeChallenge(login, onOrigin, origin, target.realm);
  }
  const onAction = judgeAction(login, origin, "action" in target ? target.action : null);
  return onAction.match === "exact" ? onOrigin : onAction;
}

export const matchLogin = (login: LoginInput, target: Target): Match | null =>
  judgeLogin(withClearNames(login) as unknown as Login, target).match;

export interface Matched<T extends Login = Login> {
  login: T;
  match: Match;
}

/** The logins that match: exact before site, then the most recently used. */
export function rankMatches<T extends Login>(logins: readonly T[], target: Target): Matched<T>[] {
  return logins
    .flatMap((login) => {
      const { match } = judgeLogin(login, target);
      return match ? [{ login, match }] : [];
    })
    .sort(
      (a, b) =>
        Number(b.match === "exact") - Number(a.match === "exact") ||
        b.login.timeLastUsed - a.login.timeLastUsed,
    );
}
