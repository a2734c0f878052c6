// The limits on one record. They are checked when a value comes in, and never when one is restored, synced or saved.
import { withoutContents } from "./fields/attachment.ts";
import { RecordError } from "./fields/errors.ts";
import type { VaultRecord } from "./record.ts";

export const RECORD_LIMITS = {
  /** The characters in its names and values, without its history and the content of its attachments. */
  length: 10_000_000,
  /** Lists and objects inside one another, in a field that Keystile does not know. */
  depth: 100,
};

/** Releases stored any depth. Not far past this one, comparing or copying a record overflows the stack. */
export const DEEPEST_KEPT = 500;

const isContainer = (value: unknown): value is object => typeof value === "object" && value !== null;

const nestsDeeperThan = (value: unknown, depth: number): boolean =>
  isContainer(value) &&
  (depth === 0 || Object.values(value).some((inner) => nestsDeeperThan(inner, depth - 1)));

function lengthOf(value: unknown): number {
  if (!isContainer(value)) return typeof value === "string" ? value.length : 1;
  return Object.entries(value).reduce((sum, [name, inner]) => sum + name.length + lengthOf(inner), 0);
}

const isTooLong = (record: VaultRecord) =>
  lengthOf({ ...withoutContents(record), history: undefined, changeLog: undefined }) > RECORD_LIMITS.length;

export function checkDepth(fields: object): void {
  if (nestsDeeperThan(fields, RECORD_LIMITS.depth)) throw new RecordError("NestedTooDeeply", "item");
}

/** A record that a release stored past the limit can still be edited. */
export function checkLength(record: VaultRecord, before?: VaultRecord): void {
  if (isTooLong(record) && !(before && isTooLong(before))) throw new RecordError("RecordTooLarge", "item");
}

export function checkLimits(record: VaultRecord): void {
  checkDepth(record);
  checkLength(record);
}

/** `JSON.stringify` for parsed JSON, without recursion. */
function deepJson(whole: object): string {
  let json = "";
  const pending: (string | { value: unknown })[] = [{ value: whole }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") json += next;
    else if (!isContainer(next.value)) json += JSON.stringify(next.value);
    else {
      const isList = Array.isArray(next.value);
      json += isList ? "[" : "{";
      pending.push(isList ? "]" : "}");
      for (const [index, [name, value]] of [...Object.entries(next.value).entries()].reverse())
        pending.push({ value }, (index > 0 ? "," : "") + (isList ? "" : `${JSON.stringify(name)}:`));
    }
  }
  return json;
}

/** Parsed JSON in which whatever lies deeper than `depth` has become its JSON text. Usually the value itself. */
export function withDeepPartsAsText<T>(value: T, depth = DEEPEST_KEPT): T {
  if (!nestsDeeperThan(value, depth)) return value;
  if (depth === 0) return deepJson(value as object) as T;
  const kept = (inner: unknown) => withDeepPartsAsText(inner, depth - 1);
  if (Array.isArray(value)) return value.map(kept) as T;
  return Object.fromEntries(Object.entries(value as object).map(([name, inner]) => [name, kept(inner)])) as T;
}
