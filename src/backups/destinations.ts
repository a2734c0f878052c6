import type { Vault } from "../vault/vault.ts";
import { BackupError } from "./errors.ts";
import { surplusOf, type Generation } from "./generations.ts";
import { backupName } from "./names.ts";
import { readState, updateState } from "./state.ts";

/** A finished backup, which has been decrypted again and compared with the vault. */
export interface BackupFile {
  content: Blob;
  /** A `blob:` address of the content. */
  url: string;
  /** How many records did not come back exactly. */
  unrestorable: number;
}

/** A place outside the browser's profile. */
export interface Destination {
  id: string;
  /** Resolves to the name that the file got, once it is known to have arrived whole. It replaces no file. */
  write(name: string, file: BackupFile): Promise<string>;
  /** Succeeds when the file is gone already. */
  remove(name: string): Promise<void>;
}

/** Deletes only files that this vault wrote. One that will not go is tried again after the next backup. */
async function thinOut(vault: Vault, destination: Destination): Promise<void> {
  const isHere = (file: Generation) => file.shelf === destination.id;
  for (const { name } of surplusOf((await readState(vault)).files.filter(isHere))) {
    try {
      await destination.remove(name);
    } catch {
      continue;
    }
    await updateState(vault, ({ files }) => ({
      files: files.filter((file) => !isHere(file) || file.name !== name),
    }));
  }
}

/** Puts the file in the first destination that takes it, and only then lets older ones there go. */
export async function storeBackup(
  vault: Vault,
  destinations: readonly Destination[],
  file: BackupFile,
  facts: Omit<Generation, "name" | "shelf">,
): Promise<void> {
  let failure: unknown = new BackupError("BackupNotWritten");
  for (const [index, destination] of destinations.entries()) {
    let name: string;
    try {
      name = await destination.write(backupName(facts), file);
    } catch (error) {
      failure = error;
      continue;
    }
    await updateState(vault, ({ files, disk }) => ({
      // The files in a folder that was given up are the user's now.
      files: [
        { ...facts, name, shelf: destination.id },
        ...files.filter((old) => destinations.some(({ id }) => id === old.shelf)),
      ],
      disk: { ...disk, missedFolder: index > 0 },
    }));
    return thinOut(vault, destination);
  }
  throw failure;
}
