import { canonicalJson } from "../json.ts";
import type { Address, CustomField } from "./fields/common.ts";

/** The fields that are lists of what a person entered. Each entry has a history of its own. */
export const LIST_FIELDS = ["customFields", "tags", "otherAddresses", "alsoOn", "attachments"];

export const entriesOf = (record: object, field: string): unknown[] => {
  const list: unknown = Reflect.get(record, field);
  return Array.isArray(list) ? list : [];
};

/** What stays the same when an entry is edited. Nothing for entries that are only ever added or removed. */
export function entryName(field: string, entry: unknown): string | undefined {
  if (field === "otherAddresses") return (entry as Address).url;
  if (field !== "customFields") return undefined;
  const { section = "", name } = entry as CustomField;
  return JSON.stringify([section, name]);
}

/** The entries by their content, in order. Equal ones are told apart by how many came before. */
export function byContent(list: readonly unknown[]): Map<string, unknown> {
  const counts = new Map<string, number>();
  return new Map(
    list.map((entry) => {
      const content = canonicalJson(entry);
      const count = counts.get(content) ?? 0;
      counts.set(content, count + 1);
      return [`${count}:${content}`, entry];
    }),
  );
}

/** Where each name stands that the list has exactly once. */
export function positionsByName(field: string, list: readonly unknown[]): Map<string, number> {
  const positions = new Map<string, number>();
  const repeated = new Set<string>();
  for (const [position, entry] of list.entries()) {
    const name = entryName(field, entry);
    if (name === undefined) continue;
    if (positions.has(name)) repeated.add(name);
    positions.set(name, position);
  }
  for (const name of repeated) positions.delete(name);
  return positions;
}
