import { deviceValue } from "./device-store.ts";

type Access = { mode: "readwrite" };

/** With the parts of File System Access that only Chromium has. */
export interface FolderHandle extends FileSystemDirectoryHandle {
  queryPermission(access: Access): Promise<PermissionState>;
  requestPermission(access: Access): Promise<PermissionState>;
}

export const WRITING: Access = { mode: "readwrite" };

/** The folder that the user chose for backups. A handle cannot go in a message or in the vault. */
export const backupFolder = deviceValue<{ id: string; handle: FolderHandle }>("backup-folder");
