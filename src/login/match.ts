import { isProxyOrigin, parseOrigin, toActionOrigin, toOrigin } from "../url/origin.ts";
import { NO_SITE } from "./no-site.ts";
import { withClearNames, type Login, type LoginInput } from "./record.ts";

export type Match = "exact" | "site";

/** `origin` is the frame's own, and `"null"` or `null` when opaque. No `action` means the same origin. */
export interface FormTarget {
  origin: string | null;
  action?: string | null;
}

/** A proxy's origin is written `moz-proxy://host:port`. */
export interface ChallengeTarget {
  origin: string | null;
  realm: string;
}

export type Target = FormTarget | ChallengeTarget;

export type Refusal =
  | "no-site"
  | "opaque-origin"
  | "other-site"
  | "other-scheme"
  | "other-subdomain"
  | "other-port"
  | "insecure-page"
  | "other-action"
  | "other-realm"
  | "form-login"
  | "http-auth-login";

export type Verdict = { match: Match; refusal?: undefined } | { match: null; refusal: Refusal };

type MatchedFields = Pick<Login, "origin"> &
  Partial<Pick<Login, "formActionOrigin" | "httpRealm" | "alsoOn">>;

const EXACT: Verdict = { match: "exact" };
const SITE: Verdict = { match: "site" };
const refuse = (refusal: Refusal): Verdict => ({ match: null, refusal });

function compareOrigins(savedOrigin: string, pageOrigin: string): Verdict {
  if (savedOrigin === pageOrigin) return EXACT;
  const saved = parseOrigin(savedOrigin);
  const page = parseOrigin(pageOrigin);
  if (!saved?.origin || !page?.origin) return refuse("other-site");

  const sameHost = saved.hostname === page.hostname;
  const sameDomain = saved.registrableDomain !== null && saved.registrableDomain === page.registrableDomain;
  if (!sameHost && !sameDomain) return refuse("other-site");
  if (saved.scheme === "https" && page.scheme === "http") return refuse("insecure-page");

  const isUpgrade = saved.scheme === "http" && page.scheme === "https";
  if (!isUpgrade && saved.scheme !== page.scheme) return refuse("other-scheme");
  if (sameHost && saved.port === null && page.port === null) return EXACT;
  return sameDomain || saved.port === page.port ? SITE : refuse("other-port");
}

/** The verdict on the origin alone, before the form's action or the realm is looked at. */
export function judgeOrigin(login: MatchedFields, frameOrigin: string | null): Verdict {
  if (login.origin === NO_SITE) return refuse("no-site");
  const origin = frameOrigin === null ? null : toOrigin(frameOrigin);
  if (origin === null) return refuse("opaque-origin");
  if (login.alsoOn?.includes(origin) && !isProxyOrigin(origin)) return EXACT;
  return compareOrigins(login.origin, origin);
}

function judgeAction(login: MatchedFields, origin: string, action: string | null | undefined): Verdict {
  const saved = login.formActionOrigin;
  if (typeof saved !== "string") return refuse("http-auth-login");
  if (saved === "" || saved === ".") return EXACT;

  const actual = action ? toActionOrigin(action) : origin;
  if (actual === origin && login.alsoOn?.includes(origin)) return EXACT;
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
  const onOrigin = judgeOrigin(login, target.origin);
  const origin = toOrigin(target.origin ?? "");
  if (!onOrigin.match || origin === null) return onOrigin;
  if ("realm" in target && typeof target.realm === "string") {
    return judgeChallenge(login, onOrigin, origin, target.realm);
  }
  const onAction = judgeAction(login, origin, "action" in target ? target.action : null);
  return onAction.match === "exact" ? onOrigin : onAction;
}

export const matchLogin = (login: LoginInput, target: Target): Match | null =>
  judgeLogin(withClearNames(login) as MatchedFields, target).match;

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
