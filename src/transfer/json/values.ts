import { isObject } from "../../json.ts";
import { checkEntryCount } from "../collect.ts";
import { readTime } from "../dates.ts";
import { numbered, type ImportFormat, type Item, type OwnRecord, type Source } from "../item.ts";

export type Fields = Record<string, unknown>;

// Other programs leave out, or write `null` for, whatever is empty.
export const objectOf = (value: unknown): Fields => (isObject(value) ? value : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const objectsOf = (value: unknown): Fields[] => listOf(value).map(objectOf);

export function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** A password stored as a number has lost any leading zeros, so it is not taken. */
export function passwordOf(value: unknown): Pick<Item, "password" | "skip"> {
  const password = value ?? "";
  return typeof password === "string" ? { password } : { password: "", skip: "PasswordNotText" };
}

export const timesOf = (created: unknown, passwordChanged: unknown, lastUsed?: unknown): Fields => ({
  timeCreated: readTime(created),
  timePasswordChanged: readTime(passwordChanged),
  timeLastUsed: readTime(lastUsed),
});

export const namesById = (list: unknown, idKey: string, nameKey: string): Map<unknown, string> =>
  new Map(objectsOf(list).map((folder) => [folder[idKey], textOf(folder[nameKey])]));

export function sourceOf<T>(
  format: ImportFormat,
  entries: T[],
  read: (entry: T) => Item | OwnRecord,
): Source {
  checkEntryCount(entries.length);
  return { format, rows: numbered(entries, read) };
}
