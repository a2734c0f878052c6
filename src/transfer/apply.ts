import { KeystileError } from "../errors.ts";
import type { VaultRecord } from "../record/record.ts";
import { sameJson } from "../json.ts";
import { addRecords, planAdditions, type Addition } from "../vault/records/additions.ts";
import { deletedEntry, editedEntry, type Entry } from "../vault/records/entry.ts";
import { TRASH_LIFETIME_MS } from "../vault/records/trash.ts";
import type { Vault } from "../vault/vault.ts";
import type { VaultWriter } from "../vault/storage/writer.ts";
import { mendEarlierImport } from "./earlier-import.ts";
import { fingerprint } from "../record/fingerprint.ts";

export type Outcome = Addition["outcome"];
export type OutcomeCounts = Record<Outcome, number>;

export interface LastImport extends OutcomeCounts {
  time: number;
}

export interface UndoCounts {
  removed: number;
  restored: number;
  /** Imported records that were edited since, and so stay. */
  kept: number;
}

interface UndoRecord {
  added: [id: string, fingerprint: number][];
  merged: { before: VaultRecord; after: VaultRecord }[];
}

// Two documents, so that showing the summary does not read the long one.
const SUMMARY = "last-import";
const UNDO = "import-undo";
const PASSWORD_FIELDS = ["password", "history", "timePasswordChanged"];

function outcomesOf(additions: Addition[], count: number): Outcome[] {
  const outcomes = Array<Outcome>(count);
  for (const { outcome, sources } of additions) {
    for (const [order, position] of sources.entries())
      outcomes[position] = outcome === "added" && order > 0 ? "merged" : outcome;
  }
  return outcomes;
}

export function countOutcomes(outcomes: readonly Outcome[]): OutcomeCounts {
  const counts = { added: 0, merged: 0, unchanged: 0 };
  for (const outcome of outcomes) counts[outcome]++;
  return counts;
}

/** Sets right what an earlier version took from the same file, then makes or plans the additions. */
async function apply(
  writer: VaultWriter,
  records: readonly VaultRecord[],
  now: number,
  add: () => Promise<Addition[]>,
) {
  const mended = await mendEarlierImport(writer, records, now);
  const entries = await writer.entries(mended.map(({ before }) => before.id));
  await writer.put(
    mended.flatMap(({ after }, index) => (entries[index] ? editedEntry(entries[index], after, now) : [])),
  );
  const originals = new Map(mended.map(({ before }) => [before.id, before]));
  return (await add()).map((addition): Addition => {
    const before = originals.get(addition.before?.id ?? "");
    return before ? { ...addition, before, outcome: "merged" } : addition;
  });
}

/** What importing would do with each record. Nothing is written. */
export function previewImport(vault: Vault, records: readonly VaultRecord[]): Promise<Outcome[]> {
  return vault.dryRun(async (writer) => {
    const now = vault.now();
    const additions = await apply(writer, records, now, () => planAdditions(writer, records, now));
    return outcomesOf(additions, records.length);
  });
}

/** Adds valid records in one transaction, with what is needed to undo that. A restore is a vault's start, and has no undo. */
export function commitImport(
  vault: Vault,
  records: readonly VaultRecord[],
  { isRestore = false } = {},
): Promise<LastImport> {
  return vault.write(async (writer) => {
    const time = vault.now();
    const additions = await apply(writer, records, time, () => addRecords(writer, records, time));
    const summary = { ...countOutcomes(outcomesOf(additions, records.length)), time };
    if (isRestore || summary.unchanged === records.length) return summary;

    const undo: UndoRecord = { added: [], merged: [] };
    for (const { outcome, before, after } of additions) {
      if (!before) undo.added.push([after.id, fingerprint(after)]);
      else if (outcome === "merged") undo.merged.push({ before, after });
    }
    await writer.setDocument(SUMMARY, summary);
    await writer.setDocument(UNDO, undo);
    return summary;
  });
}

export const lastImport = (vault: Vault): Promise<LastImport | undefined> =>
  vault.read((reader) => reader.document<LastImport>(SUMMARY));

async function forget(writer: VaultWriter): Promise<void> {
  await writer.setDocument(SUMMARY, undefined);
  await writer.setDocument(UNDO, undefined);
}

/** The undo record holds earlier versions of records, so it lasts no longer than the trash. */
export function expireUndo(vault: Vault): Promise<void> {
  return vault.write(async (writer) => {
    const summary = await writer.document<LastImport>(SUMMARY);
    if (summary && vault.now() - summary.time > TRASH_LIFETIME_MS) await forget(writer);
  });
}

/** Takes back each field that still holds what the import put there. */
function withoutMerge(current: VaultRecord, before: VaultRecord, after: VaultRecord): VaultRecord {
  const fields = new Map<string, unknown>(Object.entries(current));
  const [earlier, imported] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const hasChanged = (name: string) => !sameJson(fields.get(name), imported.get(name));
  const hasNewPassword = hasChanged("password") || hasChanged("timePasswordChanged");
  for (const name of new Set([...imported.keys(), ...earlier.keys()])) {
    if (PASSWORD_FIELDS.includes(name) ? hasNewPassword : hasChanged(name)) continue;
    if (earlier.has(name)) fields.set(name, earlier.get(name));
    else fields.delete(name);
  }
  fields.set("timesUsed", before.timesUsed + Math.max(0, current.timesUsed - after.timesUsed));
  return Object.fromEntries(fields) as unknown as VaultRecord;
}

/** Undoes the import made at `time`, and nothing that happened since. What it added goes to the trash. */
export function undoImport(vault: Vault, time: number): Promise<UndoCounts> {
  return vault.write(async (writer) => {
    const undo = await writer.document<UndoRecord>(UNDO);
    if (!undo || (await writer.document<LastImport>(SUMMARY))?.time !== time)
      throw new KeystileError("NothingToUndo", "This import was undone already, or another has followed it.");
    const now = vault.now();
    const counts = { removed: 0, restored: 0, kept: 0 };
    const changed: Entry[] = [];

    const added = await writer.entries(undo.added.map(([id]) => id));
    for (const [index, [, imported]] of undo.added.entries()) {
      const entry = added[index];
      if (!entry?.record) continue;
      const isEdited = fingerprint(entry.record) !== imported;
      counts[isEdited ? "kept" : "removed"]++;
      if (!isEdited) changed.push(deletedEntry(entry, now));
    }

    const merged = await writer.entries(undo.merged.map(({ after }) => after.id));
    for (const [index, { before, after }] of undo.merged.entries()) {
      const entry = merged[index];
      if (!entry?.record) continue;
      changed.push(editedEntry(entry, withoutMerge(entry.record, before, after), now));
      counts.restored++;
    }
    await writer.put(changed);
    await forget(writer);
    return counts;
  });
}
