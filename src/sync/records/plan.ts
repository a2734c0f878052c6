import { sameJson } from "../../json.ts";
import type { Entry } from "../../vault/records/entry.ts";
import { localVersion, type Step } from "./delta.ts";
import { forwardUses, mergeDuplicateRecords } from "./duplicates.ts";
import { joinVersions } from "./merge.ts";
import { keepOverwrittenValues } from "./overwritten.ts";
import { firstVersion } from "./restored.ts";
import { settleConflicts } from "./settle.ts";
import { entryFor, isLive, sameWhenSent, withoutRecord, type SyncData, type Version } from "./version.ts";

export interface PlanOptions {
  step: Step;
  now: number;
  /** The incoming versions are all that the folder holds, so whatever they lack must be sent. */
  sawWholeFolder: boolean;
}

export interface Plan {
  /** To store, in one transaction. */
  entries: Entry[];
  /** To send once the entries are stored. */
  outgoing: Version[];
  /** Every record of the plan, as it will be. */
  versions: Version[];
  /** Incoming versions that made no valid record. */
  setAside: Version[];
  /** The ids of stored records that could not be made into a version. They stay as they are. */
  heldBack: string[];
  /** How many records from a backup went to the trash, because the folder has their deletion. */
  deletedSinceBackup: number;
}

function joinAll(first: Version | undefined, others: readonly Version[], setAside: Set<Version>) {
  let joined = first;
  for (const other of others) {
    try {
      joined = joined ? joinVersions(joined, other) : other;
    } catch {
      setAside.add(other);
    }
  }
  return joined;
}

function ownVersion({ local, mirror }: SyncData, incoming: Version | undefined, { step, now }: PlanOptions) {
  if (!local) return undefined;
  if (mirror) return local.mirror === undefined ? mirror : localVersion(local, mirror, step);
  const record = local.record ?? (incoming && local.trash);
  // Without one, it was deleted before any other device knew of it.
  return record && firstVersion(local, record, incoming, step, now);
}

function mergeRecord(
  data: SyncData,
  incoming: Version | undefined,
  options: PlanOptions,
  setAside: Set<Version>,
) {
  const own = ownVersion(data, incoming, options);
  const merged = joinAll(own, incoming ? [incoming] : [], setAside);
  if (!merged) return undefined;
  if (isLive(merged)) {
    if (!incoming) return merged;
    const sides = { mirror: data.mirror, incoming };
    return keepOverwrittenValues(settleConflicts(merged, sides, options.step), sides, options.step);
  }
  // No copy of the record is kept once it has left the trash, or was merged into a duplicate.
  return own?.record === null || merged.deleted?.into ? withoutRecord(merged) : merged;
}

/** Works out a round's changes from plain data, touching nothing. */
export function planRound(records: readonly SyncData[], options: PlanOptions): Plan {
  const plan: Plan = {
    entries: [],
    outgoing: [],
    versions: [],
    setAside: [],
    heldBack: [],
    deletedSinceBackup: 0,
  };
  const setAside = new Set<Version>();
  const onServer = new Map<string, Version>();
  const versions = new Map<string, Version>();
  for (const data of records) {
    const incoming = joinAll(undefined, data.incoming, setAside);
    if (incoming) onServer.set(data.id, incoming);
    try {
      const merged = mergeRecord(data, incoming, options, setAside);
      if (merged) versions.set(data.id, merged);
    } catch {
      plan.heldBack.push(data.id);
      // A snapshot must still carry what the other devices have.
      if (incoming) plan.versions.push(incoming);
    }
  }
  mergeDuplicateRecords(versions, options.step);
  forwardUses(versions);

  for (const data of records) {
    const version = versions.get(data.id);
    if (version) addToPlan(plan, data, version, onServer.get(data.id), options);
  }
  return { ...plan, setAside: [...setAside] };
}

function addToPlan(
  plan: Plan,
  { local, mirror }: SyncData,
  version: Version,
  onServer: Version | undefined,
  { now, sawWholeFolder }: PlanOptions,
): void {
  const isAsBefore = version === mirror || (mirror !== undefined && sameJson(version, mirror));
  const isSynced =
    sameWhenSent(version, onServer) || (!sawWholeFolder && local?.status === "synced" && isAsBefore);
  const isStored = isAsBefore && local?.mirror === undefined && isSynced === (local?.status === "synced");
  plan.versions.push(version);
  if (!isSynced) plan.outgoing.push(version);
  if (!isStored) plan.entries.push(entryFor(version, isSynced, local, now));
  if (local?.record && !mirror && version.record && !isLive(version)) plan.deletedSinceBackup++;
}
