import { base64urlnopad } from "@scure/base";
import { isItem, isLogin, type Item, type VaultRecord } from "../../record/record.ts";
import { contentKey, mergeItems } from "../../record/merge.ts";
import { sameJson } from "../../json.ts";
import { withoutContents } from "../../record/fields/attachment.ts";
import { DuplicateIndex } from "../../login/duplicate-index.ts";
import { byRetirement, mergeInto } from "../../login/merge.ts";
import type { Login } from "../../login/login.ts";
import { randomBytes } from "../crypto/cipher.ts";
import { editedEntry, newEntry, type Entry } from "./entry.ts";
import type { VaultReader } from "../storage/reader.ts";
import type { VaultWriter } from "../storage/writer.ts";

/** Twelve URL-safe characters, like Firefox's sync ids. */
export const newId = (): string => base64urlnopad.encode(randomBytes(9));

export interface Addition<T extends VaultRecord = VaultRecord> {
  outcome: "added" | "merged" | "unchanged";
  /** The positions of the given records that went into this one. */
  sources: number[];
  /** The stored record it was merged with. */
  before?: T;
  after: T;
}

export interface AddCounts {
  added: number;
  /** Given records that changed a duplicate, or repeated another given one. */
  merged: number;
  unchanged: number;
}

/** The one in use wins, then the newer password. When neither is known to be newer, the one held stays. */
function merge(held: Login, added: Login): Login {
  const order = byRetirement(held, added, Date.now()) || added.timePasswordChanged - held.timePasswordChanged;
  return order > 0 ? mergeInto(added, held) : mergeInto(held, added);
}

function mergeAmongThemselves(given: Addition<Login>[]): Addition<Login>[] {
  const additions: Addition<Login>[] = [];
  const index = new DuplicateIndex<Addition<Login>>();
  for (const addition of given) {
    const earlier = index.take(addition.after);
    if (earlier) {
      earlier.after = merge(earlier.after, addition.after);
      earlier.sources.push(...addition.sources);
    } else additions.push(addition);
    index.add((earlier ?? addition).after, earlier ?? addition);
  }
  return additions;
}

function mergeWithStored(addition: Addition<Login>, stored: Login): void {
  // The same uses may have come in before, so the counts are not summed.
  const timesUsed = Math.max(stored.timesUsed, addition.after.timesUsed);
  const merged = { ...merge(stored, addition.after), id: stored.id, timesUsed };
  // With one password they are no old and new duplicate but the same login, put away on one side.
  const isSame = stored.password === addition.after.password;
  if (isSame && (stored.archived || addition.after.archived)) merged.archived = true;
  // Merging also tidies lists, which alone is no change.
  const isUnchanged = sameJson(merged, { ...merge(stored, stored), timesUsed: stored.timesUsed });
  addition.before = stored;
  addition.after = isUnchanged ? stored : merged;
  addition.outcome = isUnchanged ? "unchanged" : "merged";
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
    const isOtherRecord = entry && !addition.before && (entry.record ?? entry.trash);
    if (!id || isOtherRecord || (claimed.has(id) && !addition.before)) {
      addition.after = { ...addition.after, id: newId() };
      return newEntry(addition.after);
    }
    claimed.add(id);
    return entry ? editedEntry(entry, addition.after, now) : newEntry(addition.after);
  });
}

async function planLogins(reader: VaultReader, given: Addition<Login>[]): Promise<Addition[]> {
  const additions = mergeAmongThemselves(given);
  const stored = new DuplicateIndex<Login>();
  for (const login of await reader.loginsAt(new Set(given.map(({ after }) => after.origin)))) {
    stored.add(login, login);
  }
  for (const addition of additions) {
    const duplicate = stored.take(addition.after);
    if (duplicate) mergeWithStored(addition, duplicate);
  }
  return additions;
}

/** The stored copy keeps its place and its marks. It gains only what makes it safer or more complete. */
function mergeWithCopy(addition: Addition<Item>, stored: Item): void {
  const { folder, title, favourite, archived, ...added } = addition.after;
  const absorb = (other: Item): Item => ({
    ...mergeItems(stored, other),
    id: stored.id,
    timesUsed: stored.timesUsed,
    timeCreated: stored.timeCreated,
    timeChanged: stored.timeChanged,
  });
  const merged = absorb({ ...added, title: stored.title, archived: stored.archived });
  const isUnchanged = sameJson(merged, absorb(stored));
  addition.before = stored;
  addition.after = isUnchanged ? stored : merged;
  addition.outcome = isUnchanged ? "unchanged" : "merged";
}

/** Each stored item stands for one given copy, so two equal notes stay two, and never become four. */
async function planItems(reader: VaultReader, additions: Addition<Item>[]): Promise<Addition[]> {
  const copies = new Map<string, Item[]>();
  for (const item of await reader.itemsLike(additions.map(({ after }) => after))) {
    const key = contentKey(item);
    copies.set(key, copies.get(key) ?? []);
    copies.get(key)?.push(item);
  }
  for (const addition of additions) {
    const candidates = copies.get(contentKey(addition.after)) ?? [];
    const ownPlace = candidates.findIndex(({ id }) => id === addition.after.id);
    const [stored] = candidates.splice(Math.max(0, ownPlace), 1);
    if (stored) mergeWithCopy(addition, stored);
  }
  return additions;
}

/** What adding valid records would do: first with the logins, then with the items. */
export async function planAdditions(
  reader: VaultReader,
  records: readonly VaultRecord[],
): Promise<Addition[]> {
  const given = records.map((record, position): Addition => ({
    outcome: "added",
    sources: [position],
    after: withoutContents(record),
  }));
  const logins = given.filter((addition): addition is Addition<Login> => isLogin(addition.after));
  const items = given.filter((addition): addition is Addition<Item> => isItem(addition.after));
  return (await planLogins(reader, logins)).concat(await planItems(reader, items));
}

/** Adds valid records, merging duplicates. Adding the same ones again changes nothing. */
export async function addRecords(
  writer: VaultWriter,
  records: readonly VaultRecord[],
  now: number,
): Promise<Addition[]> {
  const additions = await planAdditions(
    writer,
    records.map((record) => writer.takeContents(record)),
  );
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
