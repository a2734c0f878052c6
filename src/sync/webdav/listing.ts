import { parseXml, type XmlElement } from "../../xml.ts";
import { SyncError } from "../errors.ts";
import type { RemoteFile } from "../transport.ts";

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

/** The files in the reply to a PROPFIND. */
export function readListing(xml: string): RemoteFile[] {
  const root = parseXml([xml], { maxDepth: MAX_DEPTH, refusal });
  if (!root || !isNamed(root, "multistatus")) throw refusal();
  return childrenNamed(root, "response")
    .map(fileFrom)
    .filter(({ name }) => name !== "");
}
