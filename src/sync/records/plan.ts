import { sameJson } from "../../json.ts";
import type { Entry } from "../../vault/records/entry.ts";
import { deltaBetween, localVersion, type Step } from "./delta.ts";
import { forwardUses, mergeDuplicateRecords } from "./duplicates.ts";
import { joinVersions } from "./merge.ts";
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

function ownVersion({ id, local, mirror }: SyncData, incoming: Version | undefined, step: Step) {
  if (!local) return undefined;
  if (mirror) return local.mirror === undefined ? mirror : localVersion(local, mirror, step);

  const record = local.record ?? (incoming && local.trash);
  // Deleted before any other device knew of it.
  if (!record) return undefined;
  // The same id on both sides with no common past, as after restoring one backup twice.
  const isCopy = incoming && isLive(incoming) && deltaBetween(incoming, record).edits.size === 0;
  const base =
    isCopy && local.record ? incoming : { id, record: null, clock: {}, uses: incoming?.uses ?? {} };
  return localVersion(local, base, step);
}

function mergeRecord(data: SyncData, incoming: Version | undefined, step: Step, setAside: Set<Version>) {
  const own = ownVersion(data, incoming, step);
  const merged = joinAll(own, incoming ? [incoming] : [], setAside);
  if (!merged || isLive(merged)) return merged;
  // No copy of the record is kept once it has left the trash, or was merged into a duplicate.
  return own?.record === null || merged.deleted?.into ? withoutRecord(merged) : merged;
}

/** Works out a round's changes from plain data, touching nothing. */
export function planRound(records: readonly SyncData[], { step, now, sawWholeFolder }: PlanOptions): Plan {
  const setAside = new Set<Version>();
  const onServer = new Map<string, Version>();
  const versions = new Map<string, Version>();
  for (const data of records) {
    const incoming = joinAll(undefined, data.incoming, setAside);
    const merged = mergeRecord(data, incoming, step, setAside);
    if (incoming) onServer.set(data.id, incoming);
    if (merged) versions.set(data.id, merged);
  }
  mergeDuplicateRecords(versions, step);
  forwardUses(versions);

  const plan: Plan = { entries: [], outgoing: [], versions: [...versions.values()], setAside: [...setAside] };
  for (const { id, local, mirror } of records) {
    const version = versions.get(id);
    if (!version) continue;
    const isAsBefore = version === mirror || (mirror !== undefined && sameJson(version, mirror));
    const isSynced =
      sameWhenSent(version, onServer.get(id)) ||
      (!sawWholeFolder && local?.status === "synced" && isAsBefore);
    if (!isSynced) plan.outgoing.push(version);
    const isStored = isAsBefore && local?.mirror === undefined && isSynced === (local?.status === "synced");
    if (!isStored) plan.entries.push(entryFor(version, isSynced, local, now));
  }
  return plan;
}
