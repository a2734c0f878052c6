import type { Vault } from "../vault/vault.ts";
import type { CheckedBackup } from "./checked-file.ts";
import { BackupError } from "./errors.ts";
import { surplusOf, type Generation } from "./generations.ts";
import { backupName } from "./names.ts";
import { readState, updateState } from "./state.ts";

export interface BackupFile extends CheckedBackup {
  /** A `blob:` address of the content. */
  url: string;
}

type Placed = Pick<Generation, "name" | "divertedTo">;

/** A place outside the browser's profile. */
export interface Destination {
  id: string;
  /** Resolves to where the file is, once it is known to have arrived whole. It replaces no file. */
  write(name: string, file: BackupFile): Promise<Placed>;
  /** Resolves to `undefined` when there is no way to tell. */
  has(name: string): Promise<boolean | undefined>;
  /** Succeeds when the file is gone already. */
  remove(name: string): Promise<void>;
}

export type CheckedGeneration = Generation & {
  /** Absent when there is no way to tell. */
  isThere?: boolean;
};

/** Looks for each file where it was put. */
export const lookFor = (
  files: readonly Generation[],
  destinations: readonly Destination[],
): Promise<CheckedGeneration[]> =>
  Promise.all(
    files.map(async (file) => {
      const destination = destinations.find(({ id }) => id === file.shelf);
      return { ...file, isThere: await destination?.has(file.name).catch(() => undefined) };
    }),
  );

/** A file that is gone must not take the place of one that is kept. */
async function forgetMissing(vault: Vault, destination: Destination): Promise<void> {
  const gone = (await lookFor((await readState(vault)).files, [destination])).filter(
    ({ isThere }) => isThere === false,
  );
  const isGone = (file: Generation) =>
    gone.some(({ shelf, name }) => shelf === file.shelf && name === file.name);
  if (gone.length > 0)
    await updateState(vault, ({ files }) => ({ files: files.filter((file) => !isGone(file)) }));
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
    let placed: Placed;
    try {
      placed = await destination.write(backupName(facts), file);
    } catch (error) {
      failure = error;
      continue;
    }
    // A download manager may give every file one name. Deleting the earlier would then delete this one.
    const isOverwritten = ({ shelf, name }: Generation) => shelf === destination.id && name === placed.name;
    await updateState(vault, ({ files, disk }) => ({
      // The files in a folder that was given up are the user's now.
      files: [
        { ...facts, ...placed, shelf: destination.id },
        ...files.filter((old) => !isOverwritten(old) && destinations.some(({ id }) => id === old.shelf)),
      ],
      disk: { ...disk, missedFolder: index > 0 },
    }));
    await forgetMissing(vault, destination);
    return thinOut(vault, destination);
  }
  throw failure;
}
