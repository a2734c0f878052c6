import type { Entry } from "../records/entry.ts";

export const FILE_INDEX_DOCUMENT = "attachments";

/** Which records have which attachments, so that sync and sweeping need not read the whole vault. */
export interface FileIndex {
  owners: { id: string; digests: string[]; isTrashed: boolean }[];
  /** Content that was stored ahead of its record, and when. */
  staged: Record<string, number>;
}

export const digestsOf = (entry: Entry | undefined): string[] =>
  (entry?.record ?? entry?.trash)?.attachments?.map(({ digest }) => digest) ?? [];

export const ownersAmong = (entries: Iterable<Entry>): FileIndex["owners"] =>
  [...entries]
    .map((entry) => ({ id: entry.id, digests: digestsOf(entry), isTrashed: !entry.record }))
    .filter(({ digests }) => digests.length > 0);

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
