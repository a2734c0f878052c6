import { isLoopback } from "../../url/origin.ts";
import { parseUrl } from "../../url/parse.ts";
import { SyncError } from "../errors.ts";

/** The folder's address with its final slash, without which servers redirect. */
export function folderUrl(address: string): string {
  const url = parseUrl(address);
  const isWeb = url?.scheme === "https" || url?.scheme === "http";
  if (!url || !isWeb || url.username || url.password || url.query || url.fragment) {
    throw new SyncError("SyncBadAddress", "url");
  }
  if (url.scheme === "http" && !isLoopback(url)) throw new SyncError("SyncInsecureAddress", "url");
  return `${url.origin}${url.path}${url.path.endsWith("/") ? "" : "/"}`;
}

/** `null` at the server's root. */
export function parentUrl(folder: string): string | null {
  const parent = parseUrl("..", folder)?.href ?? folder;
  return parent === folder ? null : parent;
}
