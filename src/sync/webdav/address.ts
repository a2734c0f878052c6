import { isLoopback } from "../../url/origin.ts";
import { parseUrl, type ParsedUrl } from "../../url/parse.ts";
import { SyncError } from "../errors.ts";

export const isSecure = (url: ParsedUrl | null): boolean =>
  url?.scheme === "https" || (url?.scheme === "http" && isLoopback(url));

export const isSameOrigin = (known: string, other: string): boolean =>
  parseUrl(known)?.origin === parseUrl(other)?.origin;

/** The path and query of an address that has been through the parser. */
export const targetOf = (url: string): string => url.replace(/^\w+:\/\/[^/]*|#.*/g, "");

/** The folder's address with its final slash, without which servers redirect. */
export function folderUrl(address: string): string {
  const url = parseUrl(address);
  const isWeb = url?.scheme === "https" || url?.scheme === "http";
  if (!url || !isWeb || url.username || url.password || url.query || url.fragment) {
    throw new SyncError("SyncBadAddress", "url");
  }
  if (!isSecure(url)) throw new SyncError("SyncInsecureAddress", "url");
  return `${url.origin}${url.path}${url.path.endsWith("/") ? "" : "/"}`;
}

/** `null` at the server's root. */
export function parentUrl(folder: string): string | null {
  const parent = parseUrl("..", folder)?.href ?? folder;
  return parent === folder ? null : parent;
}
