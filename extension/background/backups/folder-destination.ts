import { equalBytes } from "@noble/ciphers/utils.js";
import { BackupError } from "../../../src/backups/errors.ts";
import type { Destination } from "../../../src/backups/destinations.ts";
import { WRITING, type FolderHandle } from "../../platform/backup-folder.ts";

export const haveSameBytes = async (a: Blob, b: Blob): Promise<boolean> =>
  a.size === b.size &&
  equalBytes(new Uint8Array(await a.arrayBuffer()), new Uint8Array(await b.arrayBuffer()));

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
      if (!(await haveSameBytes(await file.getFile(), content))) throw new BackupError("BackupUnreadable");
    } catch (error) {
      await folder.removeEntry(name);
      throw error;
    }
    return name;
  },
  remove: (name) => folder.removeEntry(name).catch(unlessNotFound),
});
