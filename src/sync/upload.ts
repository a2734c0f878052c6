import type { VaultReader } from "../vault/storage/reader.ts";
import { SYNC_DOCUMENT } from "../vault/sync-document.ts";
import type { Applied } from "./apply.ts";
import type { Context } from "./context.ts";
import { SyncError } from "./errors.ts";
import { everythingUpTo, type StepRanges } from "./folder/coverage.ts";
import { sealDataFile } from "./folder/data-file.ts";
import { newDataName } from "./folder/names.ts";
import { listFolder } from "./folder/files.ts";
import { publishData } from "./folder/publish.ts";
import { writeRecord } from "./records/payload.ts";
import { mirrorOf, type Version } from "./records/version.ts";
import type { SyncState } from "./state.ts";

/** A device rewrites its last file with each new change until it is this large, so that files stay few. */
export const SMALL_FILE_BYTES = 16 * 1024;

export interface Upload {
  holds: StepRanges;
  versions: Version[];
  /** Lines that are passed on as they came. */
  unusable: string[];
  /** Whether a later upload may repeat and replace this one. */
  isExtensible: boolean;
}

/** The whole vault. It replaces every file read, so the round must have read them all. */
export const snapshotOf = ({ state, plan }: Applied, unusable: Set<string>): Upload => ({
  holds: everythingUpTo(state.seen, { [state.writer]: state.step }),
  versions: plan.versions,
  unusable: [...unusable],
  isExtensible: false,
});

/** The round's changes, added to this device's last file if that is still small. */
export async function changesOf(reader: VaultReader, { state, plan }: Applied): Promise<Upload> {
  const { writer, step, seen, files } = state;
  const sent = seen[writer] ?? 0;
  const last = Object.values(files).find(({ ids, holds }) => ids && holds[writer]?.[1] === sent);
  const repeated = (await reader.entries(last?.ids ?? [])).flatMap(
    (entry) => (entry && mirrorOf(entry)) ?? [],
  );
  const extendsLast = repeated.length === last?.ids?.length;
  const versions = new Map(
    [...(extendsLast ? repeated : []), ...plan.outgoing].map((version) => [version.id, version]),
  );
  const after = extendsLast ? (last.holds[writer]?.[0] ?? sent) : sent;
  return {
    holds: { [writer]: [after, step] },
    versions: [...versions.values()],
    unusable: [],
    isExtensible: true,
  };
}

function* linesOf({ versions, unusable }: Upload): Generator<string> {
  for (const version of versions) yield writeRecord(version);
  yield* unusable;
}

/** Sends a file, sees it listed, and only then marks its records as synced. `revision` is the vault's when it was planned. */
export async function push(
  { transport, vault, write }: Context,
  { state: before, plan }: Applied,
  upload: Upload,
  revision: number,
) {
  const { key, seen, writer, step } = before;
  const { holds, versions, isExtensible } = upload;
  const devices = [...new Set([...before.devices, before.deviceKey.publicKey])];
  const name = newDataName(key.generation);
  const sealed = await sealDataFile(name, key.folderKey, { holds, seen, devices }, linesOf(upload));
  await publishData(transport, name, sealed);

  const listing = await listFolder(transport);
  const listed = listing.data.find((file) => file.name === name);
  // Whoever published a newer key may have missed this file, so it must be sent again under that key.
  if (!listed || listing.keys[0]?.generation !== key.generation) throw new SyncError("SyncBusy");

  const size = sealed.length;
  const ids = isExtensible && size < SMALL_FILE_BYTES ? versions.map(({ id }) => id) : undefined;
  const state: SyncState = {
    ...before,
    devices,
    seen: { ...seen, [writer]: step },
    files: { ...before.files, [name]: { fingerprint: listed.fingerprint, size, holds, ids } },
    revision,
    lastSyncAt: vault.now(),
  };
  await write(async (vaultWriter) => {
    const entries = await vaultWriter.entries(plan.outgoing.map(({ id }) => id));
    // An entry with a mirror was edited again while the file was on its way.
    const unedited = entries.flatMap((entry) =>
      entry?.status === "changed" && entry.mirror === undefined ? entry : [],
    );
    await vaultWriter.put(unedited.map((entry) => ({ ...entry, status: "synced" })));
    await vaultWriter.setDocument(SYNC_DOCUMENT, state);
  });
  return { state, listing, size };
}
