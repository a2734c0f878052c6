import { isObject } from "../../json.ts";
import { parseUrl } from "../../url/parse.ts";
import { readAll } from "../bytes.ts";
import { isSecure } from "./address.ts";

export interface Nextcloud {
  /** A folder for Keystile among the user's files. */
  folderUrl: string;
  /** The page that makes app passwords. */
  securityUrl: string;
}

const PATIENCE_MS = 10_000;
const MAX_STATUS_BYTES = 4096;
/** How the paths of Nextcloud's pages begin, below wherever it is installed. */
const PAGE = /\/(index\.php|apps|login|settings|f|s|u)(\/.*|$)/;
const WEBDAV = /\/(remote|public)\.php\//;

/** Where a Nextcloud would be installed if this were one of its pages. */
function possibleHomes(address: string): string[] {
  const url = parseUrl(address);
  if (!url?.origin || !isSecure(url) || WEBDAV.test(url.path)) return [];
  const below = url.path.replace(PAGE, "").replace(/\/$/, "");
  return [...new Set([url.origin + below, url.origin])];
}

/** Anyone may read `status.php`, so nothing about the user is sent. */
async function isNextcloud(home: string): Promise<boolean> {
  try {
    const { ok, body } = await fetch(`${home}/status.php`, {
      credentials: "omit",
      cache: "no-store",
      redirect: "error",
      referrerPolicy: "no-referrer",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (!ok || !body) return false;
    const status: unknown = JSON.parse(new TextDecoder().decode(await readAll(body, MAX_STATUS_BYTES)));
    // Its `productname` is whatever the host chose.
    return isObject(status) && status.installed === true && typeof status.versionstring === "string";
  } catch {
    return false;
  }
}

/** The addresses that a user needs who gave a page of their Nextcloud in place of a WebDAV folder. */
export async function findNextcloud(address: string): Promise<Nextcloud | undefined> {
  for (const home of possibleHomes(address)) {
    if (!(await isNextcloud(home))) continue;
    return {
      // The newer remote.php/dav/files/ wants an account's id, which is often not the name that it signs in with.
      folderUrl: `${home}/remote.php/webdav/Keystile`,
      securityUrl: `${home}/index.php/settings/user/security`,
    };
  }
  return undefined;
}
