import { equalBytes } from "@noble/ciphers/utils.js";
import { hasCode } from "../../errors.ts";
import { utf8, type Bytes } from "../../vault/crypto/cipher.ts";
import { SyncError } from "../errors.ts";
import type { Transport } from "../transport.ts";
import { sortFiles, type Listing } from "./names.ts";

export const listFolder = async (transport: Transport): Promise<Listing> => sortFiles(await transport.list());

/** A file that failed to arrive is no fault if another device has just replaced it. */
export async function throwUnlessReplaced(
  transport: Transport,
  name: string,
  fault: unknown,
): Promise<never> {
  const isListed = (await transport.list()).some((file) => file.name === name);
  throw isListed ? fault : new SyncError("SyncBusy");
}

/** rclone breaks the connection when a file is deleted while it is being sent. */
export const fetchFile = (transport: Transport, name: string, maxBytes: number): Promise<Bytes | null> =>
  transport.get(name, maxBytes).catch((error: unknown) => {
    if (hasCode(error, "SyncOffline")) return throwUnlessReplaced(transport, name, error);
    throw error;
  });

export async function fetchListed(transport: Transport, name: string, maxBytes: number): Promise<Bytes> {
  const content = await fetchFile(transport, name, maxBytes);
  return content ?? throwUnlessReplaced(transport, name, new SyncError("SyncIncomplete"));
}

export async function putAndReadBack(transport: Transport, name: string, content: Bytes): Promise<void> {
  await transport.put(name, content);
  // With room for another device's file of the same name.
  const stored = await fetchFile(transport, name, 2 * content.length + 4096);
  if (!stored) throw new SyncError("SyncBusy");
  if (!equalBytes(stored, content))
    await throwUnlessReplaced(transport, name, new SyncError("SyncUploadDamaged"));
}

/** A file of which only the name matters. It holds a newline, since some servers refuse an empty file. */
export const putMarker = (transport: Transport, name: string): Promise<void> =>
  transport.put(name, utf8("\n"));
