import { hasCode } from "../../errors.ts";
import type { Bytes } from "../../vault/crypto/cipher.ts";
import { SyncError } from "../errors.ts";
import type { Transport } from "../transport.ts";
import { electKey, listUnlessElected, removeKeyUploads, votesFor } from "./election.ts";
import { listFolder, putAndReadBack, putMarker } from "./files.ts";
import { keyName, markerName, newUploadName } from "./names.ts";

/** Uploads under a temporary name and reads that back. `finish` is to rename it, so that nobody ever sees half a file. */
async function uploadThenRename(
  transport: Transport,
  upload: string,
  content: Bytes,
  finish: () => Promise<boolean>,
) {
  try {
    await putAndReadBack(transport, upload, content);
    if (!(await finish())) throw new SyncError("SyncBusy");
  } catch (error) {
    await transport.remove(upload).catch(() => undefined);
    throw error;
  }
}

/** Runs `otherwise` on a server that is known, or turns out, not to rename. */
export async function withRenameFallback<T>(
  transport: Transport,
  byRenaming: () => Promise<T>,
  otherwise: () => Promise<T>,
): Promise<T> {
  if (transport.cannotRename) return otherwise();
  return byRenaming().catch((error: unknown) => {
    if (hasCode(error, "SyncCannotRename")) return otherwise();
    throw error;
  });
}

/** After a failure both stay: the file may be whole, and another device may have read it. */
async function putBesideMarker(transport: Transport, name: string, content: Bytes): Promise<void> {
  await putMarker(transport, markerName(name));
  await putAndReadBack(transport, name, content);
  await transport.remove(markerName(name));
}

export function publishData(transport: Transport, name: string, content: Bytes): Promise<void> {
  const upload = newUploadName("data");
  return withRenameFallback(
    transport,
    () => uploadThenRename(transport, upload, content, () => transport.move(upload, name)),
    () => putBesideMarker(transport, name, content),
  );
}

/** The file that had the name stands until the server has shown that it can hold the new one. */
export function publishCopy(transport: Transport, name: string, content: Bytes): Promise<void> {
  const upload = newUploadName("data");
  const overwrite = async () => {
    await putAndReadBack(transport, name, content);
    await transport.remove(upload);
    return true;
  };
  return uploadThenRename(transport, upload, content, () =>
    withRenameFallback(transport, () => transport.move(upload, name, { replace: true }), overwrite),
  );
}

/**
 * Publishes a generation's key unless another device does, without trusting the server to refuse a second
 * one. Of two racers, the later to upload finds the other's upload and deletes it, or else finds its key.
 */
export function publishKey(transport: Transport, generation: number, content: Bytes): Promise<void> {
  const upload = newUploadName("key");
  const rename = async () => {
    await removeKeyUploads(transport, await listFolder(transport), upload);
    // A device that reaches the folder by another way cannot rename, so all must vote.
    if (votesFor(generation, await listUnlessElected(transport, generation)).length > 0)
      throw new SyncError("SyncCannotRename");
    return transport.move(upload, keyName(generation));
  };
  return withRenameFallback(
    transport,
    () => uploadThenRename(transport, upload, content, rename),
    () => electKey(transport, generation, content),
  );
}
