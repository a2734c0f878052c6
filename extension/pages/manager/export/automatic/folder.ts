import { KeystileError } from "../../../../../src/errors.ts";
import { send } from "../../../../messages/client.ts";
import { backupFolder, WRITING, type FolderHandle } from "../../../../platform/backup-folder.ts";

const picking = window as { showDirectoryPicker?: (options: typeof WRITING) => Promise<FolderHandle> };

export const canChooseFolder = (): boolean => picking.showDirectoryPicker !== undefined;

/** Each change of place is followed by a backup, which shows at once whether it works. */
export async function chooseFolder(): Promise<void> {
  const handle = await picking.showDirectoryPicker?.(WRITING).catch((error: unknown) => {
    if (error instanceof DOMException && error.name === "AbortError") return undefined;
    throw new KeystileError("FolderRefused", "The browser does not let Keystile use that folder.");
  });
  if (!handle) return;
  const earlier = await backupFolder.get();
  const isSame = await earlier?.handle.isSameEntry(handle).catch(() => false);
  await backupFolder.set({ id: earlier && isSame ? earlier.id : crypto.randomUUID(), handle });
  await send("autoBackup.now");
}

/** This second question is the one in which Chromium offers "Allow on every visit". */
export async function allowFolderAgain(handle: FolderHandle): Promise<void> {
  if ((await handle.requestPermission(WRITING)) === "granted") await send("autoBackup.now");
}

export async function returnToDownloads(): Promise<void> {
  await backupFolder.set(undefined);
  await send("autoBackup.now");
}
