import { base64urlnopad } from "@scure/base";
import { sameJson } from "../../json.ts";
import { byRetirement } from "../../login/merge.ts";
import { areDuplicates, DuplicateIndex, keysInAnyFolder } from "../../record/duplicate-index.ts";
import { withoutContents } from "../../record/fields/attachment.ts";
import { replacedValues } from "../../record/history.ts";
import { mergeInto } from "../../record/merge.ts";
import {
  changeTimeField,
  changeTimeOf,
  descriptionOf,
  kindOf,
  type VaultRecord,
} from "../../record/record.ts";
import { lastEditOf, mergeSameRecord } from "../../record/same-record.ts";
import { randomBytes } from "../crypto/cipher.ts";
import { editedEntry, newEntry, type Entry } from "./entry.ts";
import type { VaultReader } from "../storage/reader.ts";
import type { VaultWriter } from "../storage/writer.ts";

/** Twelve URL-safe characters, like Firefox's sync ids. */
export const newId = (): string => base64urlnopad.encode(randomBytes(9));

export interface Addition {
  outcome: "added" | "merged" | "unchanged";
  /** The positions of the given records that went into this one. */
  sources: number[];
  /** The stored record it was merged with. */
  before?: VaultRecord;
  /** It takes the place of its own copy in the trash. */
  leavesTrash?: boolean;
  /** When the changes from a copy of the stored record were made. A later edit on another device must beat them. */
  editedAt?: number;
  after: VaultRecord;
}

export interface AddCounts {
  added: number;
  /** Given records that changed a duplicate, or repeated another given one. */
  merged: number;
  unchanged: number;
}

/** The one in use wins, then the one changed last. When neither is known to be newer, the earlier stays. */
function mergeByAge(earlier: VaultRecord, added: VaultRecord): VaultRecord {
  const order = byRetirement(earlier, added, Date.now()) || changeTimeOf(added) - changeTimeOf(earlier);
  return order > 0 ? mergeInto(added, earlier) : mergeInto(earlier, added);
}

/** Only kinds that the vault holds one of: two equal notes stay two. */
function mergeAmongThemselves(given: Addition[]): Addition[] {
  const index = new DuplicateIndex<Addition>();
  return given.filter((addition) => {
    if (!descriptionOf(addition.after).isUnique) return true;
    const earlier = index.take(addition.after);
    if (earlier) {
      earlier.after = mergeByAge(earlier.after, addition.after);
      earlier.sources.push(...addition.sources);
    }
    index.add((earlier ?? addition).after, earlier ?? addition);
    return !earlier;
  });
}

function mergeVersions(stored: VaultRecord, added: VaultRecord): VaultRecord {
  const merged = mergeByAge(stored, added);
  // The same uses may have come in before, so the counts are not summed.
  merged.timesUsed = Math.max(stored.timesUsed, added.timesUsed);
  // With the same secrets they are no old and new version but one record, archived on one side.
  const isSame = replacedValues(stored, added, 0).length === 0;
  if (isSame && (stored.archived || added.archived)) merged.archived = true;
  return merged;
}

/** The stored copy keeps its folder and its marks. It gains only what makes it safer or more complete. */
function mergeCopies(stored: VaultRecord, { folder, favourite, ...added }: VaultRecord): VaultRecord {
  const { title, archived, timesUsed, timeCreated } = stored;
  const changeTime = { [changeTimeField(kindOf(stored))]: changeTimeOf(stored) };
  const copy = { ...added, ...changeTime, title, archived } as VaultRecord;
  return { ...mergeInto(stored, copy), timesUsed, timeCreated };
}

function mergeWithStored(addition: Addition, stored: VaultRecord, merge: typeof mergeVersions): void {
  const merged = sameJson(addition.after, stored)
    ? stored
    : { ...merge(stored, addition.after), id: stored.id };
  // Merging also tidies lists, which alone is no change.
  const isUnchanged =
    merged === stored || sameJson(merged, stored) || sameJson(merged, merge(stored, stored));
  addition.before = stored;
  addition.after = isUnchanged ? stored : merged;
  addition.outcome = isUnchanged ? "unchanged" : "merged";
}

function entryAfter(entry: Entry, { after, editedAt }: Addition, now: number): Entry {
  const edited = editedEntry(entry, after, editedAt ?? now);
  // At a record's first round, an edit made here beats the folder's values. What a backup brought must not.
  return editedAt !== undefined && entry.status === "new" ? { ...edited, editedAt: entry.editedAt } : edited;
}

/** A given id is kept unless another record has it, in the vault or in the trash. */
async function entriesFor(writer: VaultWriter, additions: Addition[], now: number): Promise<Entry[]> {
  const givenIds = additions.map(({ after }) => after.id).filter(Boolean);
  const held = new Map(
    (await writer.entries(givenIds)).flatMap((entry) => (entry ? [[entry.id, entry]] : [])),
  );
  const claimed = new Set<string>();
  return additions.map((addition) => {
    const { id } = addition.after;
    const entry = held.get(id);
    const isOtherRecord = entry && !addition.before && !addition.leavesTrash && (entry.record ?? entry.trash);
    if (!id || isOtherRecord || (claimed.has(id) && !addition.before)) {
      addition.after = { ...addition.after, id: newId() };
      return newEntry(addition.after);
    }
    claimed.add(id);
    return entry ? entryAfter(entry, addition, now) : newEntry(addition.after);
  });
}

/** Other programs' ids need not be unique, so an equal id alone does not make it the same record. */
const isSameRecord = (stored: VaultRecord, given: VaultRecord) =>
  kindOf(stored) === kindOf(given) &&
  (stored.timeCreated === given.timeCreated || areDuplicates(stored, given));

/** Pairs given records with the stored ones that they are copies of, however either was edited since. */
async function matchById(reader: VaultReader, additions: Addition[], now: number): Promise<void> {
  const merge = (stored: VaultRecord, given: VaultRecord) => mergeSameRecord(stored, given, now);
  const givenIds = new Set(additions.map(({ after }) => after.id).filter(Boolean));
  const held = new Map((await reader.entries([...givenIds])).map((entry) => [entry?.id, entry]));
  for (const addition of additions) {
    const entry = held.get(addition.after.id);
    const stored = entry?.record ?? entry?.trash;
    if (!entry || !stored || !isSameRecord(stored, addition.after)) continue;
    held.delete(entry.id);
    addition.editedAt = lastEditOf(addition.after);
    if (entry.record) mergeWithStored(addition, stored, merge);
    else Object.assign(addition, { after: merge(stored, addition.after), leavesTrash: true });
  }
}

/** Each stored record stands for one given, so copies never multiply. */
async function matchByContent(reader: VaultReader, additions: Addition[]): Promise<void> {
  const unmatched = additions.filter(({ before }) => !before);
  // A login that needs no change is still the one that its duplicates go into.
  const isTaken = ({ outcome, after }: Addition) => outcome === "merged" || !descriptionOf(after).isUnique;
  const taken = new Set(additions.filter(isTaken).map(({ before }) => before?.id));
  const stored = new DuplicateIndex<VaultRecord>(keysInAnyFolder);
  // Backwards, so that equal copies are paired in the order that they were stored.
  for (const record of (await reader.recordsLike(unmatched.map(({ after }) => after))).reverse()) {
    if (!taken.has(record.id)) stored.add(record, record);
  }
  for (const addition of unmatched) {
    const duplicate = stored.take(addition.after);
    if (duplicate)
      mergeWithStored(addition, duplicate, descriptionOf(duplicate).isUnique ? mergeVersions : mergeCopies);
  }
}

/** What adding valid records would do. */
export async function planAdditions(
  reader: VaultReader,
  records: readonly VaultRecord[],
  now: number,
): Promise<Addition[]> {
  const additions = mergeAmongThemselves(
    records.map((record, position) => ({
      outcome: "added",
      sources: [position],
      after: withoutContents(record),
    })),
  );
  await matchById(reader, additions, now);
  await matchByContent(reader, additions);
  return additions;
}

/** Adds valid records, merging duplicates. Adding the same ones again changes nothing. */
export async function addRecords(
  writer: VaultWriter,
  records: readonly VaultRecord[],
  now: number,
  { sparesGuarded = false } = {},
): Promise<Addition[]> {
  const additions = await planAdditions(
    writer,
    records.map((record) => writer.takeContents(record)),
    now,
  );
  for (const addition of sparesGuarded ? additions : []) {
    if (addition.before?.reprompt) Object.assign(addition, { outcome: "unchanged", after: addition.before });
  }
  const changed = additions.filter(({ outcome }) => outcome !== "unchanged");
  await writer.put(await entriesFor(writer, changed, now));
  return additions;
}

export function countAdditions(additions: readonly Addition[]): AddCounts {
  const counts = { added: 0, merged: 0, unchanged: 0 };
  for (const { outcome, sources } of additions) {
    counts[outcome]++;
    counts[outcome === "unchanged" ? "unchanged" : "merged"] += sources.length - 1;
  }
  return counts;
}
