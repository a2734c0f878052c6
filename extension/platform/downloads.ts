import browser, { type Downloads } from "webextension-polyfill";
import { BackupError } from "../../src/backups/errors.ts";
import { capabilities } from "./capabilities.ts";

const POLL_MS = 100;
/** Long enough for a person to answer, where the browser is set to ask where each download goes. */
const GIVE_UP_MS = 5 * 60_000;

export const pathParts = ({ filename }: Downloads.DownloadItem): string[] => filename.split(/[\\/]/);

function failureOf({ error }: Downloads.DownloadItem): BackupError {
  if (error === "USER_CANCELED") return new BackupError("BackupCancelled");
  return new BackupError(error === "FILE_NO_SPACE" ? "BackupDiskFull" : "BackupNotWritten");
}

/** Polled, since a listener for changes would wake the worker for every download that the user makes. */
async function completed(query: Downloads.DownloadQuery): Promise<Downloads.DownloadItem> {
  let seen: Downloads.DownloadItem | undefined;
  for (let movedAt = performance.now(); performance.now() - movedAt < GIVE_UP_MS;) {
    const [item] = await browser.downloads.search(query);
    if (item?.state === "complete") return item;
    if (seen && !item) throw new BackupError("BackupCancelled");
    if (item?.state === "interrupted" && item.error) throw failureOf(item);
    if (item?.bytesReceived !== seen?.bytesReceived) movedAt = performance.now();
    seen = item;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  if (seen) await browser.downloads.cancel(seen.id);
  throw new BackupError("BackupCancelled");
}

/** Resolves only once the browser has the whole file on the disk. */
export async function download(options: Downloads.DownloadOptionsType): Promise<Downloads.DownloadItem> {
  const id = await browser.downloads.download(options).catch((error: unknown) => {
    throw new BackupError(/cancel/i.test(String(error)) ? "BackupCancelled" : "BackupNotWritten");
  });
  return completed({ id });
}

/** Downloads from a page, and resolves to the name that the file got. */
export async function saveFile(filename: string, content: Blob): Promise<string> {
  const url = URL.createObjectURL(content);
  try {
    // A link keeps its file's name where a download manager is installed, and `downloads.download` does not.
    const byLink = capabilities.listsUnansweredDownloads;
    if (byLink) Object.assign(document.createElement("a"), { href: url, download: filename }).click();
    const item = await (byLink ? completed({ url }) : download({ url, filename }));
    return pathParts(item).at(-1) ?? filename;
  } finally {
    URL.revokeObjectURL(url);
  }
}
