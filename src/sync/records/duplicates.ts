import { mergeUnasked } from "../../record/merge.ts";
import { DuplicateIndex } from "../../record/duplicate-index.ts";
import { compareText } from "../../json.ts";
import { covers, joinClocks, total } from "./clock.ts";
import { applyDelta, deleteVersion, deltaBetween, type Step } from "./delta.ts";
import { isLive, withoutRecord, withUses, type LiveVersion, type Version } from "./version.ts";

/** Uses are keyed by the record they were made on, so two devices that both merge a pair count them once. */
function mergeInto(survivor: LiveVersion, duplicate: LiveVersion, step: Step): LiveVersion {
  const counted = withUses(survivor, joinClocks(survivor.uses, duplicate.uses));
  const merged = { ...mergeUnasked(survivor.record, duplicate.record), timesUsed: total(counted.uses) };
  return applyDelta(counted, deltaBetween(counted, merged), step) as LiveVersion;
}

/** Merges duplicates into the one with the smallest id, so that every device picks the same survivor. */
export function mergeDuplicateRecords(versions: Map<string, Version>, step: Step): void {
  const survivors = new DuplicateIndex<LiveVersion>();
  for (const version of [...versions.values()].filter(isLive).sort((a, b) => compareText(a.id, b.id))) {
    const duplicate = survivors.take(version.record);
    const survivor = duplicate ? mergeInto(duplicate, version, step) : version;
    survivors.add(survivor.record, survivor);
    if (duplicate)
      versions
        .set(duplicate.id, survivor)
        .set(version.id, withoutRecord(deleteVersion(version, duplicate.id)));
  }
}

/** The record that a deleted duplicate was merged into. It always has the smaller id, so these links never loop. */
export function survivorOf({ id, deleted }: Version): string | undefined {
  return deleted?.into !== undefined && deleted.into < id ? deleted.into : undefined;
}

/** Passes on the uses that a device made of a duplicate before it received the merge. */
export function forwardUses(versions: Map<string, Version>): void {
  const merged = [...versions.values()].filter((version) => !isLive(version) && survivorOf(version));
  for (const { id } of merged.sort((a, b) => compareText(b.id, a.id))) {
    const duplicate = versions.get(id) as Version;
    const survivor = versions.get(survivorOf(duplicate) as string);
    if (survivor && !covers(survivor.uses, duplicate.uses)) {
      versions.set(survivor.id, withUses(survivor, joinClocks(survivor.uses, duplicate.uses)));
    }
  }
}
