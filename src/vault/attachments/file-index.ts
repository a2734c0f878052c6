import { changeLogOf } from "../../record/change-log.ts";
import type { Attachment } from "../../record/fields/common.ts";
import { REMOVED_FILE_LIFETIME_MS } from "../../record/history-size.ts";
import type { Entry } from "../records/entry.ts";

export const FILE_INDEX_DOCUMENT = "attachments";

/** Which records have which attachments, so that sync and sweeping need not read the whole vault. */
export interface FileIndex {
  /** An attachment that is only in a record's history counts as trashed, and is kept `until` then. */
  owners: { id: string; digests: string[]; isTrashed: boolean; until?: number }[];
  /** Content that was stored ahead of its record, and when. */
  staged: Record<string, number>;
}

function ownersIn({ id, record, trash }: Entry): FileIndex["owners"] {
  const held = record ?? trash;
  if (!held?.attachments && !held?.changeLog) return [];
  const digests = held.attachments?.map(({ digest }) => digest) ?? [];
  const removed = changeLogOf(held)
    .filter(({ field }) => field === "attachments")
    .map(({ value, time }) => ({
      id,
      digests: [(value as Attachment).digest],
      isTrashed: true,
      until: time + REMOVED_FILE_LIFETIME_MS,
    }));
  return digests.length > 0 ? [{ id, digests, isTrashed: !record }, ...removed] : removed;
}

export const hasAttachments = (entry: Entry | undefined): boolean =>
  entry !== undefined && ownersIn(entry).length > 0;

export const ownersAmong = (entries: Iterable<Entry>): FileIndex["owners"] => [...entries].flatMap(ownersIn);

export const unexpired = (owners: FileIndex["owners"], now: number): FileIndex["owners"] =>
  owners.filter(({ until = Infinity }) => now <= until);

export const digestsIn = (owners: FileIndex["owners"]): string[] => [
  ...new Set(owners.flatMap(({ digests }) => digests)),
];

export function withEntries({ owners, staged }: FileIndex, entries: Map<string, Entry>): FileIndex {
  const added = ownersAmong(entries.values());
  const owned = new Set(digestsIn(added));
  return {
    owners: owners.filter(({ id }) => !entries.has(id)).concat(added),
    staged: Object.fromEntries(Object.entries(staged).filter(([digest]) => !owned.has(digest))),
  };
}
