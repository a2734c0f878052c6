import { parseUrl, type ParsedUrl } from "./parse.ts";

const REMEMBERED_ORIGINS = 512;
const remembered = new Map<string, ParsedUrl | null>();

/** `parseUrl` for origins. Checking, filing and matching one record ask about the same few in a row. */
export function parseOrigin(origin: string): ParsedUrl | null {
  let url = remembered.get(origin);
  if (url === undefined) {
    if (remembered.size >= REMEMBERED_ORIGINS) remembered.clear();
    url = parseUrl(origin);
    // A whole URL may be long and may hold a secret, so only origins stay in memory.
    if (url?.origin === origin) remembered.set(origin, url);
  }
  return url;
}

const hasControlCharacter = (text: string) => /\p{Cc}/u.test(text);

/** The origin a login stores for this URL, or `null` when it has none. */
export function toOrigin(address: string): string | null {
  const url = parseOrigin(address);
  if (!url) return null;
  if (url.scheme === "file") return "file://";
  if (!url.hostname) return null;
  if (url.origin) return url.origin;
  const written = address.trim();
  return hasControlCharacter(written) || !parseUrl(written) ? url.href : written;
}

/** What a login stores for a form that submits to this URL. */
export const toActionOrigin = (action: string): string | null =>
  parseOrigin(action)?.scheme === "javascript" ? "javascript:" : toOrigin(action);

export const proxyOrigin = (host: string, port: number): string =>
  `moz-proxy://${host.includes(":") && !host.startsWith("[") ? `[${host}]` : host}:${port}`;

export const isProxyOrigin = (origin: string): boolean => parseOrigin(origin)?.scheme === "moz-proxy";

export function isWebOrigin(origin: string): boolean {
  const scheme = parseOrigin(origin)?.scheme;
  return scheme === "https" || scheme === "http";
}

export function isLoopback({ hostKind, hostname }: ParsedUrl): boolean {
  if (hostKind === "ipv4") return hostname.startsWith("127.");
  return hostname === "[::1]" || hostname === "localhost" || hostname.endsWith(".localhost");
}

/** The path, query and fragment. */
export function afterOrigin({ path, query, fragment }: ParsedUrl): string {
  const search = query ? `?${query}` : "";
  return fragment ? `${path}${search}#${fragment}` : path + search;
}

/** The registrable domain, or else the host. An origin's logins are filed under it. */
export function siteOf(origin: string): string {
  const url = parseOrigin(origin);
  return url?.origin ? (url.registrableDomain ?? url.hostname) : origin;
}
