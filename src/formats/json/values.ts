import { isObject } from "../../json.ts";
import { ImportError } from "../errors.ts";
import { checkEntryCount } from "../limits.ts";
import { fromAnyBase64 } from "../bytes.ts";
import { readTime } from "../drafts/dates.ts";
import {
  numbered,
  type ImportFormat,
  type Draft,
  type DraftFile,
  type OwnRecord,
  type Source,
} from "../drafts/draft.ts";

export type Fields = Record<string, unknown>;

// Other programs leave out, or write `null` for, whatever is empty.
export const objectOf = (value: unknown): Fields => (isObject(value) ? value : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const objectsOf = (value: unknown): Fields[] => listOf(value).map(objectOf);

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the file.
    throw new ImportError("InvalidJson");
  }
}

export function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** A password stored as a number has lost any leading zeros, so it is not taken. */
export function passwordOf(value: unknown): Pick<Draft, "password" | "skip"> {
  const password = value ?? "";
  return typeof password === "string" ? { password } : { password: "", skip: "PasswordNotText" };
}

export const timesOf = (created: unknown, passwordChanged: unknown, lastUsed?: unknown): Fields => ({
  timeCreated: readTime(created),
  timePasswordChanged: readTime(passwordChanged),
  timeLastUsed: readTime(lastUsed),
});

/** What is left of an object once the keys that a reader has dealt with are taken out. */
export const without = (object: Fields, keys: readonly string[]): Fields =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

export interface FolderKeys {
  id: string;
  name: string;
  parent?: string;
}

const DEEPEST_FOLDER = 32;

/** Each folder's whole path, by its id. */
export function folderPaths(list: unknown, keys: FolderKeys): Map<unknown, string> {
  const folders = new Map(objectsOf(list).map((folder) => [folder[keys.id], folder]));
  const pathOf = (folder: Fields, depth: number): string => {
    const parent = keys.parent && folder[keys.parent] ? folders.get(folder[keys.parent]) : undefined;
    const name = textOf(folder[keys.name]);
    return parent && depth < DEEPEST_FOLDER ? `${pathOf(parent, depth + 1)}/${name}` : name;
  };
  return new Map(Array.from(folders, ([id, folder]) => [id, pathOf(folder, 0)]));
}

/** An item has one folder here. Any other that it was in, and that is not around that one, becomes a tag. */
export function setFolder(draft: Draft, paths: readonly (string | undefined)[]): void {
  const given = paths.filter((path): path is string => Boolean(path));
  const [folder, ...others] = given.filter((path) => !given.some((other) => other.startsWith(`${path}/`)));
  draft.folder = folder;
  draft.tags = draft.tags.concat(others.filter((path) => path !== folder));
}

/** An attachment that the export holds as base64. */
export function inlineFile(data: unknown): DraftFile | undefined {
  const bytes = typeof data === "string" ? fromAnyBase64(data) : null;
  return bytes ? { name: "", size: bytes.length, read: () => bytes } : undefined;
}

export function sourceOf<T>(
  format: ImportFormat,
  entries: T[],
  read: (entry: T) => Draft | Draft[] | OwnRecord,
): Source {
  checkEntryCount(entries.length);
  return { format, rows: numbered(entries, read) };
}

/** The object that a cell or a note holds as JSON, if it does. */
export function parseObject(text: string): Fields | undefined {
  try {
    return text.startsWith("{") ? objectOf(JSON.parse(text)) : undefined;
  } catch {
    return undefined;
  }
}
