import browser, { type Downloads } from "webextension-polyfill";
import { BackupError } from "../../../src/backups/errors.ts";
import { DOWNLOADS_FOLDER, DOWNLOADS_DESTINATION, isPathOf } from "../../../src/backups/names.ts";
import type { Destination } from "../../../src/backups/destinations.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { download, pathParts } from "../../platform/downloads.ts";
import { haveSameBytes } from "./folder-destination.ts";

const downloadAs = (url: string, name: string, conflictAction: "uniquify" | "overwrite") =>
  download({ url, filename: `${DOWNLOADS_FOLDER}/${name}`, conflictAction, saveAs: false });

/** The downloaded file as it is on the disk, where the browser lets an extension read it. */
async function readBack(item: Downloads.DownloadItem): Promise<Response["body"] | undefined> {
  if (!capabilities.readsFileAddresses || !(await browser.extension.isAllowedFileSchemeAccess()))
    return undefined;
  const path = pathParts(item)
    .filter(Boolean)
    .map(encodeURIComponent)
    .join("/")
    .replace(/^(\w)%3A/, "$1:");
  return fetch(`file:///${path}`).then(
    ({ body }) => body,
    () => undefined,
  );
}

async function discard({ id, exists }: Downloads.DownloadItem): Promise<void> {
  if (exists) await browser.downloads.removeFile(id);
  await browser.downloads.erase({ id });
}

async function listed(name: string): Promise<Downloads.DownloadItem | undefined> {
  const found = await browser.downloads.search({ query: [name], state: "complete", orderBy: ["-startTime"] });
  return found.find((item) => item.byExtensionId === browser.runtime.id && pathParts(item).at(-1) === name);
}

/** A browser deletes only the files in its list of downloads, and Firefox empties that list when it quits. */
async function listedAgain(name: string): Promise<Downloads.DownloadItem> {
  // Firefox downloads no `data:` address, and a service worker can make no `blob:` one.
  if (capabilities.hasOffscreenPages) return downloadAs("data:application/octet-stream,-", name, "overwrite");
  const url = URL.createObjectURL(new Blob(["-"], { type: "application/octet-stream" }));
  return downloadAs(url, name, "overwrite").finally(() => URL.revokeObjectURL(url));
}

/** A folder of Keystile's own among the browser's downloads. It needs no permission that could expire. */
export const downloadsDestination: Destination = {
  id: DOWNLOADS_DESTINATION,
  async write(wanted, { url, content }) {
    const item = await downloadAs(url, wanted, "uniquify");
    const stored = await readBack(item);
    if (!(stored ? await haveSameBytes(stored, content) : item.fileSize === content.size)) {
      await discard(item);
      throw new BackupError("BackupUnreadable");
    }
    const name = pathParts(item).at(-1) ?? wanted;
    return isPathOf(wanted, pathParts(item)) ? { name } : { name, divertedTo: item.filename };
  },
  async has(name) {
    const exists = (await listed(name))?.exists;
    return exists && !capabilities.checksDownloadedFiles ? undefined : exists;
  },
  async remove(name) {
    await discard((await listed(name)) ?? (await listedAgain(name)));
  },
};
