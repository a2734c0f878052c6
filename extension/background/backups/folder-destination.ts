import { equalBytes } from "@noble/ciphers/utils.js";
import { BackupError } from "../../../src/backups/errors.ts";
import type { Destination } from "../../../src/backups/destinations.ts";
import type { Bytes } from "../../../src/formats/bytes.ts";
import { bytesIn } from "../../../src/formats/pieces.ts";
import { WRITING, type FolderHandle } from "../../platform/backup-folder.ts";

export async function haveSameBytes(stored: ReadableStream<Bytes>, content: Blob): Promise<boolean> {
  const reader = stored.getReader();
  for (let at = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return at === content.size;
    if (!equalBytes(value, await bytesIn(content, at, at + value.length))) break;
    at += value.length;
  }
  await reader.cancel();
  return false;
}

function unlessNotFound(error: unknown): undefined {
  if (!(error instanceof DOMException && error.name === "NotFoundError")) throw error;
}

async function freeName(folder: FolderHandle, wanted: string): Promise<string> {
  let name = wanted;
  for (let copy = 1; await folder.getFileHandle(name).catch(unlessNotFound); copy++)
    name = wanted.replace(/(?=\.kdbx$)/, ` (${copy})`);
  return name;
}

/** A folder that the user chose. Only the browser knows whether its permission has lasted, so each write asks. */
export const folderDestination = (id: string, folder: FolderHandle): Destination => ({
  id,
  async write(wanted, { content }) {
    if ((await folder.queryPermission(WRITING)) !== "granted") throw new BackupError("BackupNotWritten");
    const name = await freeName(folder, wanted);
    const file = await folder.getFileHandle(name, { create: true });
    try {
      await content.stream().pipeTo(await file.createWritable());
      if (!(await haveSameBytes((await file.getFile()).stream(), content)))
        throw new BackupError("BackupUnreadable");
    } catch (error) {
      await folder.removeEntry(name);
      throw error;
    }
    return { name };
  },
  async has(name) {
    if ((await folder.queryPermission(WRITING)) !== "granted") return undefined;
    return (await folder.getFileHandle(name).catch(unlessNotFound)) !== undefined;
  },
  remove: (name) => folder.removeEntry(name).catch(unlessNotFound),
});
