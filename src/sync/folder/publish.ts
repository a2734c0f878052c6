import type { Bytes } from "../../vault/cipher.ts";
import { SyncError } from "../errors.ts";
import type { Transport } from "../transport.ts";
import { isKeyUpload, keyName, newUploadName, sortFiles, type Listing } from "./names.ts";

export const listFolder = async (transport: Transport): Promise<Listing> => sortFiles(await transport.list());

/** A file that failed to arrive is no fault if another device has just replaced it. */
export async function unlessReplaced(transport: Transport, name: string, fault: unknown): Promise<never> {
  const isListed = (await transport.list()).some((file) => file.name === name);
  throw isListed ? fault : new SyncError("SyncBusy");
}

export async function fetchListed(transport: Transport, name: string, maxBytes: number): Promise<Bytes> {
  const content = await transport.get(name, maxBytes);
  return content ?? unlessReplaced(transport, name, new SyncError("SyncIncomplete"));
}

/** Uploads under a passing name, reads it back, and renames it, so that nobody ever sees half a file. */
async function publish(
  transport: Transport,
  upload: string,
  name: string,
  content: Bytes,
  { beforeRenaming, replace }: { beforeRenaming?: () => Promise<void>; replace?: boolean } = {},
): Promise<void> {
  try {
    await transport.put(upload, content);
    const stored = await transport.get(upload, 2 * content.length);
    if (!stored) throw new SyncError("SyncBusy");
    const isWhole =
      stored.length === content.length && stored.every((byte, index) => byte === content[index]);
    if (!isWhole) throw new SyncError("SyncUploadDamaged");
    await beforeRenaming?.();
    if (!(await transport.move(upload, name, { replace }))) throw new SyncError("SyncBusy");
  } catch (error) {
    await transport.remove(upload).catch(() => undefined);
    throw error;
  }
}

export const publishData = (transport: Transport, name: string, content: Bytes): Promise<void> =>
  publish(transport, newUploadName("data"), name, content);

/** The file that had the name stands until the new one has been read back. */
export const publishCopy = (transport: Transport, name: string, content: Bytes): Promise<void> =>
  publish(transport, newUploadName("data"), name, content, { replace: true });

/**
 * Publishes a generation's key unless another device does, without trusting the server to refuse a second
 * one. Of two racers, the later to upload finds the other's upload and deletes it, or else finds its key.
 */
export function publishKey(transport: Transport, generation: number, content: Bytes): Promise<void> {
  const upload = newUploadName("key");
  return publish(transport, upload, keyName(generation), content, {
    beforeRenaming: async () => {
      for (const { name } of (await listFolder(transport)).uploads) {
        if (isKeyUpload(name) && name !== upload) await transport.remove(name);
      }
      const [newest] = (await listFolder(transport)).keys;
      if (newest && newest.generation >= generation) throw new SyncError("SyncBusy");
    },
  });
}
