import { descriptionOf, originOf, type VaultRecord } from "../../record/record.ts";
import { NO_SITE } from "../../record/fields/no-site.ts";
import { parseOrigin, siteOf } from "../../url/origin.ts";
import type { Entry } from "../records/entry.ts";
import type { Keyring } from "../crypto/keyring.ts";

/** An entry with the site that it is filed under, so that a look-up parses no origin but its own. */
export interface FiledEntry {
  site: string;
  entry: Entry;
}

export interface Bucket {
  entries: FiledEntry[];
  /** Records filed elsewhere that have a further address on a site of this bucket. */
  links: { site: string; id: string }[];
}

/** Which bucket holds each id. */
export type Locator = [id: string, bucket: string][];

export const SITE_BUCKETS = 1024;
const WALLET_BUCKETS = 16;
const NOTE_BUCKETS = 256;
const DELETED_BUCKETS = 16;
const LOCATORS = 256;
/** No suffix rule is longer, so no registrable domain has more labels. */
const LONGEST_SITE_LABELS = 8;

export const siteBucket = (keys: Keyring, site: string) => `site/${keys.bucketHash(site) % SITE_BUCKETS}`;
export const deletedBucket = (keys: Keyring, id: string) =>
  `deleted/${keys.bucketHash(id) % DELETED_BUCKETS}`;
export const locatorSlot = (keys: Keyring, id: string) => `ids/${keys.bucketHash(id) % LOCATORS}`;
export const documentSlot = (name: string) => `doc/${name}`;

export const DELETED_BUCKET_NAMES = Array.from({ length: DELETED_BUCKETS }, (_, index) => `deleted/${index}`);

export const WALLET_BUCKET_NAMES = Array.from({ length: WALLET_BUCKETS }, (_, index) => `wallet/${index}`);

export const isBucket = (slot: string) => /^(site|wallet|notes|deleted)\//.test(slot);

export const isFiledBySite = (record: VaultRecord): boolean =>
  descriptionOf(record).area === "sites" || originOf(record) !== NO_SITE;

/**
 * Where a record is filed. Items without a site go by their title, so that copies of one share a bucket, and
 * have buckets of their own, so that no site's look-up reads them. Their `site` is empty.
 */
export function locationOf(keys: Keyring, record: VaultRecord): { site: string; bucket: string } {
  if (isFiledBySite(record)) {
    const site = siteOf(originOf(record));
    return { site, bucket: siteBucket(keys, site) };
  }
  const { area } = descriptionOf(record);
  const buckets = area === "wallet" ? WALLET_BUCKETS : NOTE_BUCKETS;
  return { site: "", bucket: `${area}/${keys.bucketHash(record.title ?? "") % buckets}` };
}

/**
 * Every name that an origin's logins may be filed under. The Public Suffix List changes between releases,
 * so what was the registrable domain when a login was saved is known only to be some suffix of its host.
 */
export function possibleSitesOf(origin: string): string[] {
  const url = parseOrigin(origin);
  if (url?.hostKind !== "domain" || !url.origin) return [siteOf(origin)];
  const labels = url.hostname.split(".").slice(-LONGEST_SITE_LABELS);
  const suffixes = labels.slice(0, -1).map((_, start) => labels.slice(start).join("."));
  return [...new Set([siteOf(origin), ...suffixes])];
}
