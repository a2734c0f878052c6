import { isWildcard, mergeAddresses } from "../../record/fields/addresses.ts";
import type { Address, AddressFields } from "../../record/fields/common.ts";
import { guessOrigin } from "../../url/guess.ts";
import { isWebOrigin, toOrigin } from "../../url/origin.ts";
import { addField, type Draft, type DraftAddress } from "./draft.ts";

// These patterns only sort a person's words from addresses. `guessOrigin` does the parsing.
const SCHEME = /^[a-z][a-z\d+.-]{0,40}:\/\//i;
const HOST = /^(?:[^\s/@:,;.]+\.)+(?:\p{L}[\p{L}\d-]+|\d{1,3})\.?(?::\d+)?(?:[/?#]|$)/u;
const HOST_AND_PORT = /^(?:localhost|[\w-]+:\d+|\[[\da-f:]+\](?::\d+)?)(?:\/|$)/i;
const PLACEHOLDER = /^(?:(?:https?:\/\/)?|-+|\?+|n\/?a|none|null|undefined)$/i;
const LONGEST_HOST = 300;

export const hasScheme = (text: string): boolean => SCHEME.test(text);

export const hasPath = (text: string): boolean => /^\w+:\/\/[^\s,;|/]*\/\S*$/.test(text);

export function looksLikeAddress(text: string): boolean {
  const start = text.slice(0, LONGEST_HOST);
  return hasScheme(start) || HOST.test(start) || HOST_AND_PORT.test(start);
}

export const looksLikeEmail = (text: string): boolean =>
  text.length < LONGEST_HOST && /^[^\s@/:]+@[^\s@/]+\.[^\s@/]+$/.test(text);

/** The addresses in a cell that may list several. A comma inside one address does not start another. */
export function splitAddresses(cell: string): string[] {
  const [first = "", ...rest] = cell.split(/([\s,;|]+)/);
  const addresses = [first];
  let inQuery = /[?#]/.test(first);
  for (let index = 0; index < rest.length; index += 2) {
    const [gap = "", piece = ""] = [rest[index], rest[index + 1]];
    if (!piece) continue;
    const mayStart: boolean = !inQuery || /\s/.test(gap) || hasScheme(piece);
    const starts: boolean = gap.includes("\n") || (mayStart && looksLikeAddress(piece));
    addresses.push(starts ? piece : `${addresses.pop()}${gap}${piece}`);
    inQuery = (inQuery && !starts) || /[?#]/.test(piece);
  }
  return addresses;
}

/** "Bank" or "Wi-Fi" would parse as a host, but is a name. `nas` may well be a host. */
const isName = (text: string) => /^[\p{L}\d -]+$/u.test(text) && !/^[a-z\d-]+$/.test(text);

function originOf(address: string): string | null {
  // There is nothing to guess about a web address, and guessing parses it twice.
  if (address.startsWith("http") && hasScheme(address)) return toOrigin(address);
  return isName(address) ? null : guessOrigin(address);
}

export const isBlankAddress = ({ text }: DraftAddress): boolean => PLACEHOLDER.test(text.trim());

/** Firefox hides this entry from its user, but exports it, and other managers pass it on. */
export const isFirefoxAccount = ({ text }: DraftAddress): boolean =>
  /^chrome:\/\/FirefoxAccounts\/?$/i.test(text.trim());

interface WithAddresses extends Address {
  origin: string;
}

/** The whole address, with the scheme that its origin was given. */
function wholeAddress(written: string, origin: string): string {
  if (hasScheme(written)) return isWebOrigin(origin) && !/:\/\/.*[/?#@]/s.test(written) ? origin : written;
  const whole = `${origin}${/[/?#].*/s.exec(written.replace(/^\/\//, ""))?.[0] ?? ""}`;
  return isWebOrigin(origin) && toOrigin(whole) === origin ? whole : origin;
}

/** An address that cannot be matched as the file meant it becomes a custom field, and so matches nothing. */
function placed(draft: Draft, { text, rule }: DraftAddress): WithAddresses[] {
  const written = text.trim();
  const origin = rule === "other" ? null : originOf(written);
  if (origin === null || rule === "other") {
    addField(draft, "Address", written);
    draft.repairs.push(rule === "other" ? "RuleNotKept" : "AddressKeptAsField");
    return [];
  }
  const url = wholeAddress(written, origin);
  // A path on a disk has no address to stand for it.
  if (origin === "file://" && url !== written) addField(draft, "Address", written);
  return [{ origin, url, ...(rule && rule !== "site" && { rule }) }];
}

export interface DraftSite extends AddressFields {
  origin?: string;
  alsoOn?: string[];
}

/** The record's own address is its first on the web that it may be offered on. */
const rank = ({ origin, rule }: WithAddresses) => 2 * Number(rule === "never") + Number(!isWebOrigin(origin));

/** Where the entry is used, in a record's fields. It is empty for an entry without a usable address. */
export function siteOfDraft(draft: Draft): DraftSite {
  const given = draft.addresses.filter((address) => !isBlankAddress(address));
  const all = given.flatMap((address) => placed(draft, address));
  const [own, ...others] =
    all.length > 1 ? (mergeAddresses(all) as WithAddresses[]).sort((a, b) => rank(a) - rank(b)) : all;
  if (!own) return {};
  const { origin, url, rule } = own;
  const site: DraftSite = { origin, ...(url !== origin && { url }), ...(rule && { rule }) };
  if (others.length === 0) return site;

  site.otherAddresses = others.map(({ origin, ...address }) => address);
  // Programs and devices that know only `alsoOn` get the origins that no rule narrows.
  const whole = others.filter((other) => (other.rule ?? "host") === "host" && !isWildcard(other.origin));
  const alsoOn = new Set(whole.map((other) => other.origin));
  alsoOn.delete(origin);
  return alsoOn.size > 0 ? { ...site, alsoOn: [...alsoOn] } : site;
}
