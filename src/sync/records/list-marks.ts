// When two lists differ in an entry, either one added it or the other removed it. A mark on the entry says which:
// every writer has had it, so a list that lacks it removed it. Marks are registers without a value. Released builds
// merge and keep those like any other, and never see them in a record.
import { sha256 } from "@noble/hashes/sha2.js";
import { base64urlnopad } from "@scure/base";
import { byContent, entriesOf } from "../../record/lists.ts";
import { utf8 } from "../../vault/crypto/cipher.ts";
import { latestFirst, type Registers, type Write } from "./registers.ts";
import type { Stamp } from "./version.ts";

/** Attachments are not among these: each has a register of its own. */
export const MERGED_LISTS = ["customFields", "tags", "otherAddresses", "alsoOn", "chosenFields", "changeLog"];

const PREFIX = "had:";
/** Beyond those of the latest step. An entry without its mark can come back from a device that was away that long. */
const MARKS_KEPT = 100;

/** Written by every edit of a build that logs what it replaces. Where it has not moved, only releases have edited. */
export const LOGGED_MARK = `${PREFIX}log`;

/** `content` is a key of `byContent`. */
export const markOf = (field: string, content: string): string =>
  PREFIX + base64urlnopad.encode(sha256(utf8(`${field}:${content}`)).subarray(0, 9));

export const marksIn = (registers: Registers): Set<string> =>
  new Set([...registers].flatMap(([name, writes]) => (isMark(name, writes) ? name : [])));

export const isMark = (name: string, writes: Write[]): boolean =>
  name.startsWith(PREFIX) && writes.length > 0 && writes.every(({ value }) => value === undefined);

/** The marks of the entries that an edit of one list removed, added and kept. */
export function compareLists(field: string, before: object, after: object) {
  const marksOf = (record: object) =>
    new Set([...byContent(entriesOf(record, field)).keys()].map((content) => markOf(field, content)));
  const [had, has] = [marksOf(before), marksOf(after)];
  return {
    removed: [...had].filter((mark) => !has.has(mark)),
    added: [...has].filter((mark) => !had.has(mark)),
    kept: [...has].filter((mark) => had.has(mark)),
  };
}

/** Whether the field is still as it was in the record's first version, which every writer has seen. */
export function isOriginal(registers: Registers, field: string): boolean {
  // Every record has one of these two from the start, and no screen edits them.
  const [first] = registers.get("passwordField") ?? registers.get("kind") ?? [];
  const [write, ...concurrent] = registers.get(field) ?? [];
  if (!first || !write || concurrent.length > 0) return false;
  return write.stamp[0] === first.stamp[0] && write.stamp[1] === first.stamp[1];
}

/** Call it before the list's own register is written. Original entries are marked since released builds mark nothing. */
export function markEntries(
  registers: Registers,
  field: string,
  before: object,
  after: object,
  stamp: Stamp,
): void {
  const { removed, added, kept } = compareLists(field, before, after);
  const marked = isOriginal(registers, field) ? [...removed, ...kept] : removed;
  for (const mark of marked) registers.set(mark, [{ stamp, value: undefined }]);
  for (const mark of added) registers.delete(mark);
}

export function dropOldMarks(registers: Registers, [writer, step]: [writer: string, step: number]): void {
  const earlier = [...marksIn(registers)]
    .map((mark) => ({ mark, write: (registers.get(mark) as [Write])[0] }))
    .filter(({ write: { stamp } }) => stamp[0] !== writer || stamp[1] !== step)
    .sort((a, b) => latestFirst(a.write, b.write));
  for (const { mark } of earlier.slice(MARKS_KEPT)) registers.delete(mark);
}
