import { guessOrigin } from "../url/guess.ts";
import { isWebOrigin, toOrigin } from "../url/origin.ts";
import { addField, type Item } from "./item.ts";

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

/** The item's origins, web ones first. An address that is none goes into its custom fields. */
export function takeOrigins(item: Item): string[] {
  const origins = new Set<string>();
  for (const written of item.addresses) {
    const address = written.trim();
    if (PLACEHOLDER.test(address)) continue;
    const origin = originOf(address);
    if (origin === null) {
      addField(item, "Address", address);
      item.repairs.push("AddressKeptAsField");
      continue;
    }
    origins.add(origin);
    if (!hasScheme(address)) item.repairs.push("SchemeAdded");
    else if (/[^/]\/[^/]|[?#]/.test(address) && address !== origin) item.repairs.push("AddressShortened");
  }
  if (origins.size < 2) return [...origins];
  return [...origins].sort((a, b) => Number(isWebOrigin(b)) - Number(isWebOrigin(a)));
}
