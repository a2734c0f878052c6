import { supersedes } from "./folder/coverage.ts";
import { markerName, mayBeUnfinished, type Listing } from "./folder/names.ts";
import type { KnownFile, SyncState } from "./state.ts";
import type { Transport } from "./transport.ts";
import { SMALL_FILE_BYTES } from "./upload.ts";

const MAX_FILES = 32;
const UPLOAD_LIFETIME_MS = 60 * 60 * 1000;
const MAX_UNFINISHED_UPLOADS = 8;

const isSuperseded = ({ holds }: KnownFile, files: SyncState["files"]) =>
  Object.values(files).some((other) => supersedes(other.holds, holds));

/** Whether to replace the folder's files by one. */
export function needsCompaction(files: SyncState["files"], justSentBytes: number): boolean {
  const sizes = Object.values(files).flatMap((file) => (isSuperseded(file, files) ? [] : file.size));
  const largest = Math.max(...sizes);
  const others = sizes.reduce((sum, size) => sum + size, 0) - largest;
  // A large upload compacts sooner, so that the next small edit is not the one that has to.
  const allowance = justSentBytes > 2 * SMALL_FILE_BYTES ? 0.5 : 1;
  return sizes.length > MAX_FILES * allowance || others > Math.max(largest, 4 * SMALL_FILE_BYTES) * allowance;
}

export const uploadsFirstSeen = (
  { uploads }: SyncState,
  listing: Listing,
  now: number,
): SyncState["uploads"] =>
  Object.fromEntries(listing.uploads.map(({ name }) => [name, uploads[name] ?? now]));

function abandonedUploads({ uploads, files }: SyncState, listing: Listing, now: number): string[] {
  const unreadable = listing.data.filter(({ name }) => !files[name] && mayBeUnfinished(name, listing));
  const newestFirst = Object.entries(uploads).sort(([, a], [, b]) => b - a);
  return newestFirst.flatMap(([upload, since], index) => {
    const isOld = Math.abs(now - since) > UPLOAD_LIFETIME_MS;
    const marked = unreadable.find(({ name }) => markerName(name) === upload);
    // A partial file is deleted before its marker, without which it would look altered.
    if (marked) return isOld ? [marked.name, upload] : [];
    return isOld || index >= MAX_UNFINISHED_UPLOADS ? [upload] : [];
  });
}

/** Deletes older generations, superseded files and abandoned uploads. The generation must have a file already. */
export async function removeObsoleteFiles(
  transport: Transport,
  state: SyncState,
  listing: Listing,
  now: number,
): Promise<void> {
  const { files, key } = state;
  const obsolete = [...listing.keys, ...listing.data].filter(({ name, generation }) => {
    const known = files[name];
    return generation < key.generation || (known && isSuperseded(known, files));
  });
  // The leading vote goes last, so that what is left never names another winner.
  const votes = listing.votes.filter(({ generation }) => generation <= key.generation).reverse();
  const names = [...obsolete, ...votes].map((file) => file.name);
  for (const name of [...names, ...abandonedUploads(state, listing, now)]) {
    await transport.remove(name);
  }
}
