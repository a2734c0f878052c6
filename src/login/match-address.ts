import { afterOrigin, isProxyOrigin, toOrigin } from "../url/origin.ts";
import { parseUrl } from "../url/parse.ts";
import { isWildcard, signInAddress, type WithAddresses } from "../record/fields/addresses.ts";
import type { Address } from "../record/fields/common.ts";
import { compareOrigins, EXACT, refuse, type Verdict } from "./match-origin.ts";
import { NO_SITE } from "../record/fields/no-site.ts";

interface Page {
  origin: string;
  url: string | null | undefined;
}

/** The origins are known to agree, so this compares what follows them. */
function comparePaths({ url, rule }: Address, page: Page): Verdict {
  const [saved, actual] = [parseUrl(url), parseUrl(page.url ?? "")];
  if (!saved || actual?.origin !== page.origin) return refuse("other-address");
  const [wanted, found] = [afterOrigin(saved), afterOrigin(actual)];
  const passes = rule === "prefix" ? found.startsWith(wanted) : found === wanted;
  return passes ? EXACT : refuse("other-address");
}

function judgeAddress(address: Address, page: Page): Verdict {
  const { url, rule = "site" } = address;
  const verdict = compareOrigins(toOrigin(url) ?? "", page.origin);
  if (!verdict.match || rule === "site") return verdict;
  if (rule === "never") return refuse("never-offered");
  if (verdict.match === "site") return refuse("other-host");
  return rule === "host" ? EXACT : comparePaths(address, page);
}

/** An origin in `alsoOn` passes as written, unless the login is never offered or the origin has a rule. */
function isAlsoOn({ alsoOn = [], rule, otherAddresses = [] }: WithAddresses, origin: string): boolean {
  if (rule === "never" || isProxyOrigin(origin)) return false;
  const covers = (other: string) =>
    other === origin || (isWildcard(other) && compareOrigins(other, origin).match !== null);
  const hasRule = (other: string) => otherAddresses.some(({ url }) => toOrigin(url) === other);
  return alsoOn.some((other) => covers(other) && !hasRule(other));
}

function bestOf(addresses: Address[], page: Page): Verdict {
  const verdicts = addresses.map((address) => judgeAddress(address, page));
  if (verdicts.some(({ match }) => match === "exact")) return EXACT;
  // "Never" takes its host out of a site that another address covers.
  const isBarred = ({ url, rule }: Address) =>
    rule === "never" && judgeAddress({ url }, page).match === "exact";
  if (addresses.some(isBarred)) return refuse("never-offered");
  return (
    verdicts.find(({ match }) => match) ??
    verdicts.find(({ refusal }) => refusal !== "other-site") ??
    refuse("other-site")
  );
}

/** The best verdict of any of the record's addresses. `origin` is `null` when opaque. */
export function judgeAddresses(record: WithAddresses, origin: string | null, url?: string | null): Verdict {
  const { origin: own = NO_SITE, rule, otherAddresses = [] } = record;
  if (own === NO_SITE) return refuse("no-site");
  if (origin === null) return refuse("opaque-origin");
  if (isAlsoOn(record, origin)) return EXACT;
  if (rule === undefined && otherAddresses.length === 0) return compareOrigins(own, origin);
  const others = isProxyOrigin(origin) ? [] : otherAddresses;
  return bestOf([{ url: signInAddress(record) ?? own, rule }, ...others], { origin, url });
}
