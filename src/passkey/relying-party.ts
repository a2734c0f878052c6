import { isObject } from "../json.ts";
import { isLoopback, parseOrigin } from "../url/origin.ts";
import { parseUrl, type ParsedUrl } from "../url/parse.ts";
import { Refusal } from "./refusal.ts";

const MOST_LABELS = 5;

/** Resolves to the parsed content of an address, or to `undefined` if it cannot be had by the rules. */
export type FetchJson = (url: string) => Promise<unknown>;

export const isSecure = (url: ParsedUrl): boolean =>
  url.scheme === "https" || (url.scheme === "http" && isLoopback(url));

/** A parent must reach at least to the registrable domain: `github.io` is nobody's, though `a.github.io` is. */
function isOwnDomain(rpId: string, { hostname, registrableDomain }: ParsedUrl): boolean {
  if (rpId === hostname) return true;
  return (
    hostname.endsWith(`.${rpId}`) && registrableDomain !== null && rpId.length >= registrableDomain.length
  );
}

/** Whether a `/.well-known/webauthn` file admits this origin. `shop.de` and `shop.co.uk` share one label. */
export function listsOrigin(file: unknown, origin: string): boolean {
  const origins: unknown = isObject(file) && file.origins;
  if (!Array.isArray(origins) || !origins.every((entry) => typeof entry === "string")) return false;
  const labels = new Set<string>();
  for (const entry of origins) {
    const url = parseUrl(entry);
    const label = url?.registrableDomain?.split(".")[0];
    if (!label || (labels.size >= MOST_LABELS && !labels.has(label))) continue;
    if (url.origin === origin) return true;
    labels.add(label);
  }
  return false;
}

async function isRelated(rpId: string, origin: string, fetchJson: FetchJson): Promise<boolean> {
  const url = parseUrl(`https://${rpId}`);
  if (url?.hostname !== rpId || !url.registrableDomain) return false;
  return listsOrigin(await fetchJson(`https://${rpId}/.well-known/webauthn`), origin);
}

/** The relying party's id, once it is certain that the origin may use it. Otherwise throws a `Refusal`. */
export async function verifyRpId(origin: string, claimed: string | undefined, fetchJson: FetchJson) {
  const url = parseOrigin(origin);
  if (!url || !isSecure(url) || url.hostKind !== "domain") {
    throw new Refusal("SecurityError", "Passkeys need a secure page that has a domain name.");
  }
  const rpId = claimed ?? url.hostname;
  if (isOwnDomain(rpId, url) || (await isRelated(rpId, origin, fetchJson))) return rpId;
  throw new Refusal(
    "SecurityError",
    "The relying party's id is not this page's domain, a registrable parent of it, or a related origin's.",
  );
}
