import type { Entry } from "../../vault/records/entry.ts";
import type { VaultReader } from "../../vault/storage/reader.ts";
import { survivorOf } from "./duplicates.ts";
import { mirrorOf, type SyncData, type Version } from "./version.ts";

export type Incoming = Map<string, Version[]>;

/** Adds the records that the incoming ones bear on: themselves, possible duplicates, and what duplicates were merged into. */
async function addAffected(
  reader: VaultReader,
  incoming: Incoming,
  locals: Map<string, Entry>,
): Promise<void> {
  const asked = new Set<string>();
  const add = async (ids: string[]) => {
    const wanted = [...new Set(ids)].filter((id) => !asked.has(id));
    for (const id of wanted) asked.add(id);
    const found = (await reader.entries(wanted)).filter((entry) => entry !== undefined);
    for (const entry of found) locals.set(entry.id, entry);
    return found.flatMap((entry) => mirrorOf(entry) ?? []);
  };
  const versions = [...[...incoming.values()].flat(), ...(await add([...incoming.keys()]))];

  const records = [...versions, ...locals.values()].flatMap(({ record }) => record ?? []);
  await add((await reader.recordsLike(records)).map(({ id }) => id));

  for (let duplicates = versions; duplicates.length > 0;) {
    duplicates = await add(duplicates.flatMap((duplicate) => survivorOf(duplicate) ?? []));
  }
}

/** What a round must look at: every record, or those held back, changed here after a revision or elsewhere. */
export async function gatherRecords(
  reader: VaultReader,
  incoming: Incoming,
  changedAfter: number | "all",
  heldBack: readonly string[] = [],
): Promise<SyncData[]> {
  const locals = new Map<string, Entry>();
  for (const entry of await reader.entries(heldBack)) if (entry) locals.set(entry.id, entry);
  for await (const { entries } of reader.buckets(changedAfter === "all" ? 0 : changedAfter)) {
    for (const entry of entries) {
      if (changedAfter === "all" || entry.status !== "synced") locals.set(entry.id, entry);
    }
  }
  if (changedAfter !== "all" && incoming.size > 0) await addAffected(reader, incoming, locals);

  return [...new Set([...locals.keys(), ...incoming.keys()])].map((id) => {
    const local = locals.get(id);
    return { id, local, mirror: local && mirrorOf(local), incoming: incoming.get(id) ?? [] };
  });
}
