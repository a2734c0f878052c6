import { parseOrigin, toOrigin } from "../../url/origin.ts";
import { RULES, type Address, type AddressFields, type Rule } from "./common.ts";
import { NO_SITE } from "./no-site.ts";

/** The fields that say where a login or an account is used. */
export interface WithAddresses extends AddressFields {
  origin?: string;
  alsoOn?: string[];
  archived?: boolean;
}

/** Where the record signs in. A `url` that an edit of the origin left behind does not count. */
export function signInAddress({ origin, url }: WithAddresses): string | undefined {
  if (origin === undefined || origin === NO_SITE) return undefined;
  return url !== undefined && toOrigin(url) === origin ? url : origin;
}

/** The origins, other than its own, that the record may be offered on. */
export const otherOrigins = ({ alsoOn = [], otherAddresses = [] }: WithAddresses): string[] => [
  ...alsoOn,
  ...otherAddresses.flatMap(({ url }) => toOrigin(url) ?? []),
];

export const isWildcard = (origin: string): boolean =>
  origin.includes("*") && Boolean(parseOrigin(origin)?.hostname.includes("*"));

export const strictness = (rule: Rule = "site"): number => RULES.indexOf(rule);

/** Each address once, under the strictest rule that it is given. */
export function mergeAddresses(addresses: readonly Address[]): Address[] {
  const byUrl = new Map<string, Address>();
  for (const address of addresses) {
    const earlier = byUrl.get(address.url);
    if (!earlier || strictness(address.rule) > strictness(earlier.rule)) byUrl.set(address.url, address);
  }
  return [...byUrl.values()];
}

/** The record as if nothing limited where it is offered. Saving asks with this whether it knows a login. */
export function withoutLimits<T extends WithAddresses>(record: T): T {
  const otherAddresses = record.otherAddresses?.map(({ url }) => ({ url }));
  return { ...record, archived: undefined, rule: undefined, otherAddresses };
}
