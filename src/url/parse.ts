import type { URLRecord } from "whatwg-url";
import percentEncoding from "whatwg-url/lib/percent-encoding.js";
import parser from "whatwg-url/lib/url-state-machine.js";
import urlencoded from "whatwg-url/lib/urlencoded.js";
import { NO_DOMAIN, splitDomain, type DomainParts } from "./domain.ts";

export type HostKind = "domain" | "ipv4" | "ipv6" | "opaque" | "empty";

export interface ParsedUrl extends DomainParts {
  readonly href: string;
  readonly scheme: string;
  readonly username: string;
  readonly password: string;
  /** Empty without a host; `hostKind` tells that from an empty host. */
  readonly hostname: string;
  readonly hostKind: HostKind | null;
  /** `null` for the scheme's default. */
  readonly port: number | null;
  readonly path: string;
  readonly pathComponents: readonly string[];
  readonly query: string | null;
  readonly params: readonly (readonly [name: string, value: string])[];
  readonly fragment: string | null;
  /** `null` when opaque. */
  readonly origin: string | null;
  /** The scheme and the registrable domain, or the whole host where there is none. */
  readonly site: string | null;
}

const SPECIAL_SCHEMES = new Set(["http", "https", "ws", "wss", "ftp", "file"]);
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

function hostKindOf({ host, scheme }: URLRecord): HostKind | null {
  if (host === null) return null;
  if (host === "") return "empty";
  if (typeof host === "number") return "ipv4";
  if (Array.isArray(host)) return "ipv6";
  return SPECIAL_SCHEMES.has(scheme) ? "domain" : "opaque";
}

const decodeComponent = (text: string) =>
  text.includes("%") ? utf8.decode(percentEncoding.percentDecodeString(text)) : text;

function describe(record: URLRecord): ParsedUrl {
  const { scheme, username, password, port, query, fragment } = record;
  const hostname = record.host === null ? "" : parser.serializeHost(record.host);
  const hostKind = hostKindOf(record);
  const domain = hostKind === "domain" ? splitDomain(hostname) : NO_DOMAIN;
  const serializedOrigin = parser.serializeURLOrigin(record);
  const origin = serializedOrigin === "null" ? null : serializedOrigin;
  // A blob: URL has no host, and borrows the origin of the URL inside it.
  const site =
    origin &&
    (hostKind ? `${scheme}://${domain.registrableDomain ?? hostname}` : (parseUrl(origin)?.site ?? null));
  const pairs = query ? urlencoded.parseUrlencodedString(query) : [];

  return Object.freeze({
    href: parser.serializeURL(record),
    scheme,
    username,
    password,
    hostname,
    hostKind,
    port,
    path: parser.serializePath(record),
    pathComponents: Object.freeze(Array.isArray(record.path) ? record.path.map(decodeComponent) : []),
    query,
    params: Object.freeze(pairs.map((pair) => Object.freeze(pair))),
    fragment,
    origin,
    site,
    ...domain,
  });
}

/**
 * A web origin that the URL Standard leaves as it is: lower-case ASCII, no Punycode, no port, and a last label that
 * is no number. Nearly every stored origin is one, and the full parser takes many times longer.
 */
const PLAIN_ORIGIN = /^(https?):\/\/((?:[a-z\d-]{1,63}\.){0,8}[a-z][a-z\d-]{0,62})$/;
const ROOT_PATH = Object.freeze([""]);
const NO_PARAMS = Object.freeze([]);

function describePlainOrigin(input: string): ParsedUrl | null {
  const [, scheme, hostname] = PLAIN_ORIGIN.exec(input) ?? [];
  if (!scheme || !hostname || hostname.includes("xn--")) return null;
  const domain = splitDomain(hostname);
  return Object.freeze({
    href: `${input}/`,
    scheme,
    username: "",
    password: "",
    hostname,
    hostKind: "domain",
    port: null,
    path: "/",
    pathComponents: ROOT_PATH,
    query: null,
    params: NO_PARAMS,
    fragment: null,
    origin: input,
    site: `${scheme}://${domain.registrableDomain ?? hostname}`,
    ...domain,
  });
}

/** Parses by the URL Standard. Returns `null` when the input, or a given base, is not a URL. */
export function parseUrl(input: string, base?: string | ParsedUrl | null): ParsedUrl | null {
  if (typeof input !== "string") return null;
  const baseText = typeof base === "string" ? base : base?.href;
  const baseURL = baseText === undefined ? undefined : parser.parseURL(baseText.toWellFormed());
  if (baseURL === null) return null;
  const plain = describePlainOrigin(input);
  if (plain) return plain;
  const record = parser.parseURL(input.toWellFormed(), { baseURL });
  return record && describe(record);
}
