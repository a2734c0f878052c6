import browser, { type Downloads } from "webextension-polyfill";
import { BackupError } from "../../../src/backups/errors.ts";
import { DOWNLOADS_FOLDER, DOWNLOADS_DESTINATION } from "../../../src/backups/names.ts";
import type { Destination } from "../../../src/backups/destinations.ts";
import { capabilities } from "../../platform/capabilities.ts";
import { haveSameBytes } from "./folder-destination.ts";

const POLL_MS = 100;
/** Long enough for a person to answer, where the browser is set to ask where each download goes. */
const GIVE_UP_MS = 5 * 60_000;

const partsOf = (path: string) => path.split(/[\\/]/);

function failureOf({ error }: Downloads.DownloadItem): BackupError {
  if (error === "USER_CANCELED") return new BackupError("BackupCancelled");
  return new BackupError(error === "FILE_NO_SPACE" ? "BackupDiskFull" : "BackupNotWritten");
}

async function download(
  url: string,
  name: string,
  conflictAction: "uniquify" | "overwrite",
): Promise<Downloads.DownloadItem> {
  const filename = `${DOWNLOADS_FOLDER}/${name}`;
  const id = await browser.downloads
    .download({ url, filename, conflictAction, saveAs: false })
    .catch((error: unknown) => {
      throw new BackupError(/cancel/i.test(String(error)) ? "BackupCancelled" : "BackupNotWritten");
    });
  // Polled, since a listener for changes would wake the worker for every download that the user makes.
  for (const began = performance.now(); performance.now() - began < GIVE_UP_MS;) {
    const [item] = await browser.downloads.search({ id });
    if (item?.state === "complete") return item;
    if (!item) throw new BackupError("BackupInterrupted");
    if (item.state === "interrupted" && item.error) throw failureOf(item);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  await browser.downloads.cancel(id);
  throw new BackupError("BackupCancelled");
}

/** The downloaded file as it is on the disk, where the browser lets an extension read it. */
async function readBack({ filename }: Downloads.DownloadItem): Promise<Blob | undefined> {
  if (!capabilities.readsFileAddresses || !(await browser.extension.isAllowedFileSchemeAccess()))
    return undefined;
  const path = partsOf(filename)
    .filter(Boolean)
    .map(encodeURIComponent)
    .join("/")
    .replace(/^(\w)%3A/, "$1:");
  return fetch(`file:///${path}`).then(
    (response) => response.blob(),
    () => undefined,
  );
}

async function discard({ id, exists }: Downloads.DownloadItem): Promise<void> {
  if (exists) await browser.downloads.removeFile(id);
  await browser.downloads.erase({ id });
}

/** A browser deletes only the files in its list of downloads, and Firefox empties that list when it quits. */
async function listedAgain(name: string): Promise<Downloads.DownloadItem> {
  // Firefox downloads no `data:` address, and a service worker can make no `blob:` one.
  if (capabilities.hasOffscreenPages) return download("data:application/octet-stream,-", name, "overwrite");
  const url = URL.createObjectURL(new Blob(["-"], { type: "application/octet-stream" }));
  return download(url, name, "overwrite").finally(() => URL.revokeObjectURL(url));
}

/** A folder of Keystile's own among the browser's downloads. It needs no permission that could expire. */
export const downloadsDestination: Destination = {
  id: DOWNLOADS_DESTINATION,
  async write(name, { url, content }) {
    const item = await download(url, name, "uniquify");
    const stored = await readBack(item);
    if (stored ? await haveSameBytes(stored, content) : item.fileSize === content.size)
      return partsOf(item.filename).at(-1) ?? name;
    await discard(item);
    throw new BackupError("BackupUnreadable");
  },
  async remove(name) {
    const listed = await browser.downloads.search({ query: [name], state: "complete" });
    const own = listed.find(
      ({ filename, byExtensionId }) =>
        byExtensionId === browser.runtime.id && partsOf(filename).at(-1) === name,
    );
    await discard(own ?? (await listedAgain(name)));
  },
};
