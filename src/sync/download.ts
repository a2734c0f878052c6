import { hasCode } from "../errors.ts";
import { SyncError } from "./errors.ts";
import { coverageOf, lastStepsOf } from "./folder/coverage.ts";
import { MAX_DATA_FILE_BYTES, openDataFile } from "./folder/data-file.ts";
import type { GenerationKey } from "./folder/key-file.ts";
import { mayBeUnfinished, type FolderFile, type Listing } from "./folder/names.ts";
import { fetchListed, throwUnlessReplaced } from "./folder/files.ts";
import { covers, isEmpty, joinClocks, type Clock } from "./records/clock.ts";
import type { Incoming } from "./records/gather.ts";
import { readRecord } from "./records/payload.ts";
import { newWriter, oldestTrusted, type KnownFile, type SyncState } from "./state.ts";
import type { Transport } from "./transport.ts";

/** What a round found in the folder, all of it checked. */
export interface Download {
  /** The state as it will be once the records are in the vault. */
  state: SyncState;
  incoming: Incoming;
  /** The lines of records that are beyond repair. */
  unusable: Set<string>;
  sawWholeFolder: boolean;
}

async function readFile(transport: Transport, name: string, key: GenerationKey, into: Download) {
  const sealed = await fetchListed(transport, name, MAX_DATA_FILE_BYTES);
  const onRecord = (line: string) => {
    const version = readRecord(line);
    if (!version) into.unusable.add(line);
    else into.incoming.set(version.id, [...(into.incoming.get(version.id) ?? []), version]);
  };
  // A server may send half of a file that is being deleted.
  const header = await openDataFile(name, key.folderKey, sealed, onRecord).catch((error: unknown) =>
    throwUnlessReplaced(transport, name, error),
  );
  const { state } = into;
  // A listed device receives every later key, so files under an old key may not add one.
  if (key === state.key) state.devices = [...new Set([...state.devices, ...header.devices])];
  return { ...header, size: sealed.length };
}

/** Reads whichever files are sound. Broken ones are why a repair begins a new generation. */
async function salvage(transport: Transport, files: FolderFile[], into: Download): Promise<void> {
  const { state } = into;
  for (const { name, generation } of files) {
    const key = [state.key, ...state.key.earlier].find((known) => known.generation === generation);
    if (!key || generation < oldestTrusted(state)) continue;
    try {
      await readFile(transport, name, key, into);
    } catch (error) {
      if (!hasCode(error, "SyncTampered") && !hasCode(error, "SyncTooLarge")) throw error;
    }
  }
}

const emptyDownload = (state: SyncState, sawWholeFolder: boolean): Download => ({
  state: { ...state, files: {} },
  incoming: new Map(),
  unusable: new Set(),
  sawWholeFolder,
});

/** The devices that this one knows of, and any more that the folder's sound files name. */
export async function salvageDevices(
  transport: Transport,
  state: SyncState,
  listing: Listing,
): Promise<string[]> {
  const found = emptyDownload(state, false);
  await salvage(transport, listing.data, found);
  return found.state.devices;
}

/** Reads the files that this device has not, or all of them, and checks that none is missing. */
export async function download(transport: Transport, before: SyncState, listing: Listing, readAll: boolean) {
  const { generation } = before.key;
  const found = emptyDownload(before, readAll || isEmpty(before.seen));
  const { state, sawWholeFolder } = found;
  if (listing.data.some((file) => file.generation > generation)) throw new SyncError("SyncIncomplete");

  const current = listing.data.filter((file) => file.generation === generation);
  let expected: Clock = {};
  for (const { name, fingerprint } of current) {
    const known: KnownFile | undefined = before.files[name];
    if (known?.fingerprint === fingerprint && !sawWholeFolder) {
      state.files[name] = known;
      continue;
    }
    const read = await readFile(transport, name, state.key, found).catch((error: unknown) => {
      if (hasCode(error, "SyncTampered") && mayBeUnfinished(name, listing)) return null;
      throw error;
    });
    if (!read) continue;
    const { holds, seen, size } = read;
    state.files[name] = { ...known, fingerprint, size, holds };
    expected = joinClocks(expected, joinClocks(seen, lastStepsOf(holds)));
  }

  state.seen = coverageOf(Object.values(state.files).map(({ holds }) => holds));
  if (!covers(state.seen, before.seen)) throw new SyncError("SyncRolledBack");
  if (!covers(state.seen, expected)) throw new SyncError("SyncIncomplete");
  // Until a generation has its first file, the records are in the files of earlier ones.
  if (Object.keys(state.files).length === 0) await salvage(transport, listing.data, found);
  // An upload under this writer id that the device has no record of: its profile may be a copy, or back from a backup.
  if (state.seen[state.writer] !== before.seen[state.writer]) Object.assign(state, newWriter());
  return found;
}
