import * as v from "valibot";
import { KeystileError } from "../errors.ts";
import { displayHost } from "../url/display.ts";
import { parseUrl, type ParsedUrl } from "../url/parse.ts";

export interface ListedRules {
  /** A `passwordrules` string. */
  rules: string;
  /** They do not hold for the domain's subdomains. */
  isExact: boolean;
}

export interface ChangeAddress {
  url: string;
  /** The site that the address is on, when it is not the one that it is listed for. */
  elsewhere?: string;
}

/** What is known of sites, each list by domain. */
export interface SiteLists {
  rules: Record<string, ListedRules>;
  changeAddresses: Record<string, ChangeAddress>;
  /** Each group lets the accounts of the `from` domains sign in on the `to` domains. */
  sharing: { from: string[]; to: string[] }[];
}

const LONGEST_TEXT = 2048;
const LARGEST_GROUP = 200;

const text = v.pipe(v.string(), v.maxLength(LONGEST_TEXT));
const domains = v.pipe(v.array(text), v.maxLength(LARGEST_GROUP));
const rulesEntry = v.object({
  "password-rules": text,
  "exact-domain-match-only": v.optional(v.boolean(), false),
});
const sharingEntry = v.union([v.object({ shared: domains }), v.object({ from: domains, to: domains })]);

function parseDomain(name: string): ParsedUrl | null {
  const url = parseUrl(`https://${name}`);
  return url?.hostKind === "domain" && url.hostname === name ? url : null;
}

const entriesOf = (json: unknown): [string, unknown][] =>
  typeof json === "object" && json !== null ? Object.entries(json) : [];

/** An entry that cannot be read is left out, since the lists may grow new kinds. A file with none is not a list. */
function atLeastOne<T>(entries: T[]): T[] {
  if (entries.length > 0) return entries;
  throw new KeystileError("SiteListUnreadable", "A downloaded list has no entry that can be read.");
}

function byDomain<T>(json: unknown, read: (entry: unknown, domain: ParsedUrl) => T | undefined) {
  const entries = entriesOf(json).flatMap(([name, entry]): [string, T][] => {
    const domain = parseDomain(name);
    const value = domain && read(entry, domain);
    return value ? [[name, value]] : [];
  });
  return Object.fromEntries(atLeastOne(entries));
}

export const readRules = (json: unknown): SiteLists["rules"] =>
  byDomain(json, (entry) => {
    const { success, output } = v.safeParse(rulesEntry, entry);
    if (!success) return undefined;
    return { rules: output["password-rules"], isExact: output["exact-domain-match-only"] };
  });

export const readChangeAddresses = (json: unknown): SiteLists["changeAddresses"] =>
  byDomain(json, (address, domain) => {
    if (!v.is(text, address)) return undefined;
    const url = parseUrl(address);
    const site = url?.scheme === "https" && url.registrableDomain;
    if (!site) return undefined;
    if (site === domain.registrableDomain) return { url: address };
    return { url: address, elsewhere: displayHost(site) };
  });

/** A public suffix is left out, since anybody can have a site under it. */
const ownedAmong = (names: string[]) => names.filter((name) => parseDomain(name)?.registrableDomain);

export function readSharing(json: unknown): SiteLists["sharing"] {
  const groups = entriesOf(json).flatMap(([, entry]) => {
    const { success, output } = v.safeParse(sharingEntry, entry);
    if (!success) return [];
    const { from, to } = "shared" in output ? { from: output.shared, to: output.shared } : output;
    return [{ from: ownedAmong(from), to: ownedAmong(to) }];
  });
  return atLeastOne(groups.filter(({ from, to }) => from.length > 0 && to.length > 0));
}
