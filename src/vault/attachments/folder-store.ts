import type { FileStore } from "./file-store.ts";
import { writeFile } from "../storage/snapshot-file.ts";

const PREFIX = "file-";

function unlessMissing(error: Error): undefined {
  if (error.name !== "NotFoundError") throw error;
}

/** Attachments in a folder, a file for each. */
export const folderStore = (folder: FileSystemDirectoryHandle): FileStore => ({
  async read(name) {
    const handle = await folder.getFileHandle(PREFIX + name).catch(unlessMissing);
    const file = await handle?.getFile();
    return file?.size ? new Uint8Array(await file.arrayBuffer()) : undefined;
  },
  write: (name, sealed) => writeFile(folder, PREFIX + name, sealed),
  async remove(names) {
    for (const name of names) await folder.removeEntry(PREFIX + name).catch(unlessMissing);
  },
  async names() {
    const names: string[] = [];
    for await (const name of folder.keys()) {
      if (!name.startsWith(PREFIX) || name.includes(".")) continue;
      // A write that was cut short leaves an empty file, which must not pass for a copy.
      const { size } = await (await folder.getFileHandle(name)).getFile();
      if (size > 0) names.push(name.slice(PREFIX.length));
    }
    return names;
  },
});
