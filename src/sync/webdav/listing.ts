import { parseUrl } from "../../url/parse.ts";
import { parseXml, type XmlElement } from "../../xml.ts";
import { SyncError } from "../errors.ts";
import type { RemoteFile } from "../transport.ts";
import { isSameOrigin } from "./address.ts";

const MAX_DEPTH = 32;
const PROPERTIES = ["getcontentlength", "getetag", "getlastmodified"];

export const LISTING_REQUEST = `<?xml version="1.0"?><propfind xmlns="DAV:"><prop>${PROPERTIES.map((name) => `<${name}/>`).join("")}</prop></propfind>`;

/** Servers choose their own prefixes, and Apache uses several in one reply. */
const isNamed = (element: XmlElement, name: string) => element.name.split(":").at(-1) === name;

const childrenNamed = (parent: XmlElement, name: string) =>
  parent.children.filter((child) => isNamed(child, name));

function fileFrom(response: XmlElement): RemoteFile {
  const href = childrenNamed(response, "href")[0]?.text.trim() ?? "";
  const lists = childrenNamed(response, "propstat").flatMap((propstat) => childrenNamed(propstat, "prop"));
  const values = PROPERTIES.flatMap((name) => lists.flatMap((list) => childrenNamed(list, name)));
  // Apache calls an ETag weak for the first second of a file's life.
  const fingerprint = values.map(({ text }) => text.trim().replace(/^W\//, "")).join(" ");
  // Sync's own names need no escapes, and a folder's ends in a slash.
  return { name: href.slice(href.lastIndexOf("/") + 1), fingerprint: fingerprint.slice(0, 200) };
}

// rclone breaks off its reply when a file vanishes while it lists.
const refusal = () => new SyncError("SyncServerError");

/** How RFC 6578 has a server say that it left entries out. */
const admitsCut = (response: XmlElement) =>
  childrenNamed(response, "status").some(({ text }) => /\s507\b/.test(text));

/** The entries in the reply to a PROPFIND. Folders, and the listed one itself, have no name. */
export function readListing(xml: string): RemoteFile[] {
  const root = parseXml([xml], { maxDepth: MAX_DEPTH, refusal });
  if (!root || !isNamed(root, "multistatus")) throw refusal();
  const responses = childrenNamed(root, "response");
  if (responses.some(admitsCut)) throw new SyncError("SyncListingCut");
  return responses.map(fileFrom);
}

/** Where a listing goes on, by its `Link` header. The account is for no other origin. */
export function nextPageUrl(page: string, headers: Headers): string | undefined {
  const [, link] = /<([^>]*)>[^<]*;\s*rel\s*=\s*"?(?:\w+ )*next\b/i.exec(headers.get("Link") ?? "") ?? [];
  if (link === undefined) return undefined;
  const next = parseUrl(link, page)?.href;
  if (!next || !isSameOrigin(page, next)) throw new SyncError("SyncListingCut");
  return next;
}

/** Servers that cut a listing without saying so do it at a round number, which may leave out the folder itself. */
export const mayBeCut = ({ length }: RemoteFile[]): boolean => length >= 250 && length % 250 <= 1;
