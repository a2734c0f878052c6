import { base64urlnopad } from "@scure/base";
import { sameJson } from "../json.ts";
import { DuplicateIndex } from "../login/duplicate-index.ts";
import { byRetirement, mergeInto } from "../login/merge.ts";
import type { Login } from "../login/record.ts";
import { randomBytes } from "./cipher.ts";
import { editedEntry, newEntry, type Entry } from "./entry.ts";
import type { VaultReader } from "./reader.ts";
import type { VaultWriter } from "./writer.ts";

/** Twelve URL-safe characters, like Firefox's sync ids. */
export const newId = (): string => base64urlnopad.encode(randomBytes(9));

export interface Addition {
  outcome: "added" | "merged" | "unchanged";
  /** The positions of the given logins that went into this record. */
  sources: number[];
  /** The stored record it was merged with. */
  before?: Login;
  after: Login;
}

/** The one in use wins, then the newer password. When neither is known to be newer, the one held stays. */
function merge(held: Login, added: Login): Login {
  const order = byRetirement(held, added, Date.now()) || added.timePasswordChanged - held.timePasswordChanged;
  return order > 0 ? mergeInto(added, held) : mergeInto(held, added);
}

function mergeAmongThemselves(logins: readonly Login[]): Addition[] {
  const additions: Addition[] = [];
  const index = new DuplicateIndex<Addition>();
  for (const [position, login] of logins.entries()) {
    const earlier = index.take(login);
    const addition = earlier ?? { outcome: "added", sources: [], after: login };
    if (earlier) earlier.after = merge(earlier.after, login);
    else additions.push(addition);
    addition.sources.push(position);
    index.add(addition.after, addition);
  }
  return additions;
}

function mergeWithStored(addition: Addition, stored: Login): void {
  // The same uses may have come in before, so the counts are not summed.
  const timesUsed = Math.max(stored.timesUsed, addition.after.timesUsed);
  const merged = { ...merge(stored, addition.after), id: stored.id, timesUsed };
  // With one password they are no old and new twin but the same login, put away on one side.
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
    const isOtherRecord = entry && !addition.before && (entry.login ?? entry.trash);
    if (!id || isOtherRecord || (claimed.has(id) && !addition.before)) {
      addition.after = { ...addition.after, id: newId() };
      return newEntry(addition.after);
    }
    claimed.add(id);
    return entry ? editedEntry(entry, addition.after, now) : newEntry(addition.after);
  });
}

/** What adding valid logins would do. */
export async function planAdditions(reader: VaultReader, logins: readonly Login[]): Promise<Addition[]> {
  const additions = mergeAmongThemselves(logins);
  const stored = new DuplicateIndex<Login>();
  for (const login of await reader.loginsAt(new Set(logins.map(({ origin }) => origin)))) {
    stored.add(login, login);
  }
  for (const addition of additions) {
    const duplicate = stored.take(addition.after);
    if (duplicate) mergeWithStored(addition, duplicate);
  }
  return additions;
}

/** Adds valid logins, merging duplicates. Adding the same ones again changes nothing. */
export async function addLogins(
  writer: VaultWriter,
  logins: readonly Login[],
  now: number,
): Promise<Addition[]> {
  const additions = await planAdditions(writer, logins);
  const changed = additions.filter(({ outcome }) => outcome !== "unchanged");
  await writer.put(await entriesFor(writer, changed, now));
  return additions;
}
