import { judgeLogin, judgeOrigin, type FormTarget, type Verdict } from "../login/match.ts";
import type { Login } from "../login/login.ts";
import { parseOrigin, toActionOrigin } from "../url/origin.ts";
import type { SiteLists } from "./lists.ts";

/** A login, with its partners: the domains that a list says take its site's accounts. */
export type WithPartners = Login & { partners?: string[] };

/** A subdomain counts, unless a public suffix lies between, which makes it somebody else's. */
function isUnder(origin: string | null, domain: string): boolean {
  const { hostname = "", registrableDomain } = parseOrigin(origin ?? "") ?? {};
  if (hostname !== domain && !hostname.endsWith(`.${domain}`)) return false;
  return registrableDomain === parseOrigin(`https://${domain}`)?.registrableDomain;
}

const isUnderAny = (origin: string | null, domains: string[]) =>
  domains.some((domain) => isUnder(origin, domain));

/** The domains where accounts of this origin sign in. */
export const partnersOf = (sharing: SiteLists["sharing"], origin: string): string[] =>
  sharing.flatMap(({ from, to }) => (isUnderAny(origin, from) ? to : []));

/** The domains whose accounts sign in on this origin. */
export const lendersTo = (sharing: SiteLists["sharing"], origin: string): string[] =>
  sharing.flatMap(({ from, to }) => (isUnderAny(origin, to) ? from : []));

function isSecurePartner({ partners = [] }: WithPartners, origin: string | null): boolean {
  const url = partners.length > 0 ? parseOrigin(origin ?? "") : null;
  return url?.scheme === "https" && url.port === null && isUnderAny(origin, partners);
}

/** Whether nothing but a list connects the login with this origin. A login that its owner has limited is not lent. */
export function isLent(login: WithPartners, origin: string | null): boolean {
  const { archived, rule = "site", formActionOrigin } = login;
  if (archived || rule !== "site" || formActionOrigin === null) return false;
  return isSecurePartner(login, origin) && judgeOrigin(login, origin).refusal === "other-site";
}

/** `judgeOrigin`, with a partner counting as a related site. */
export const judgeFrame = (login: WithPartners, origin: string | null, url?: string): Verdict =>
  isLent(login, origin) ? { match: "site" } : judgeOrigin(login, origin, url);

/** `judgeLogin`, with a partner counting as a related site, if its form submits to a partner or to the login's site. */
export function judgeForm(login: WithPartners, target: FormTarget): Verdict {
  if (!isLent(login, target.origin)) return judgeLogin(login, target);
  const action = target.action ? toActionOrigin(target.action) : target.origin;
  const staysWithin =
    action === "javascript:" || isSecurePartner(login, action) || judgeOrigin(login, action).match;
  return staysWithin ? { match: "site" } : { match: null, refusal: "other-action" };
}
