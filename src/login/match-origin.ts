import { parseOrigin } from "../url/origin.ts";
import type { ParsedUrl } from "../url/parse.ts";

export type Match = "exact" | "site";

export type Refusal =
  | "no-site"
  | "opaque-origin"
  | "other-site"
  | "other-scheme"
  | "other-subdomain"
  | "other-port"
  | "insecure-page"
  | "archived"
  | "never-offered"
  | "other-host"
  | "other-address"
  | "other-action"
  | "other-realm"
  | "form-login"
  | "http-auth-login";

export type Verdict = { match: Match; refusal?: undefined } | { match: null; refusal: Refusal };

export const EXACT: Verdict = { match: "exact" };
const SITE: Verdict = { match: "site" };
export const refuse = (refusal: Refusal): Verdict => ({ match: null, refusal });

/** `*.example.com` is every subdomain of example.com. It never reaches across sites, as `*.com` would. */
function compareWildcard(saved: ParsedUrl, page: ParsedUrl): Verdict {
  const isBelow = saved.hostname.startsWith("*.") && page.hostname.endsWith(saved.hostname.slice(1));
  if (!isBelow) return refuse("other-host");
  return saved.port === page.port ? EXACT : refuse("other-port");
}

export function compareOrigins(savedOrigin: string, pageOrigin: string): Verdict {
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
  if (saved.hostname.includes("*")) return compareWildcard(saved, page);
  if (sameHost && saved.port === null && page.port === null) return EXACT;
  return sameDomain || saved.port === page.port ? SITE : refuse("other-port");
}
