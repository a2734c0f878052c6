import type { Kind } from "../../record/record.ts";
import type { Summary } from "../../record/summary.ts";
import { compareText } from "../../json.ts";

/** A part of the vault to list. A record must pass every condition that is given. */
export interface View {
  kind?: Kind;
  favourite?: boolean;
  archived?: boolean;
  /** The folders inside it count too. */
  folder?: string;
  tag?: string;
}

/** How many records each view has. Archived ones count only in `archived`. */
export interface ViewCounts {
  all: number;
  favourites: number;
  archived: number;
  kinds: Partial<Record<Kind, number>>;
  /** By whole path, each folder just before those inside it. */
  folders: [path: string, count: number][];
  tags: [tag: string, count: number][];
}

const foldersIn = (path: string) =>
  path
    .split("/")
    .map((name) => name.trim())
    .filter(Boolean);

/** `Home/Money` is in `Home` and in `Home/Money`. */
function pathsOf(folder: string): string[] {
  const names = foldersIn(folder);
  return names.map((_, depth) => names.slice(0, depth + 1).join("/"));
}

export function isInView(summary: Summary, { kind, favourite, archived, folder, tag }: View): boolean {
  if (kind !== undefined && (summary.kind ?? "login") !== kind) return false;
  if (favourite !== undefined && Boolean(summary.favourite) !== favourite) return false;
  if (archived !== undefined && Boolean(summary.archived) !== archived) return false;
  if (tag !== undefined && !summary.tags?.includes(tag)) return false;
  return folder === undefined || pathsOf(summary.folder).includes(folder);
}

/** Without regard to case, and a name at a time, so that nothing comes between a folder and those inside it. */
function inOrder(counts: Map<string, number>): [string, number][] {
  const keyOf = (path: string) =>
    path
      .split("/")
      .map((name) => `${name.toLowerCase()}\0${name}`)
      .join("\0");
  return [...counts].sort(([a], [b]) => compareText(keyOf(a), keyOf(b)));
}

export function countViews(summaries: Iterable<Summary>): ViewCounts {
  const totals = { all: 0, favourites: 0, archived: 0 };
  const [kinds, ownFolders, tags] = [
    new Map<string, number>(),
    new Map<string, number>(),
    new Map<string, number>(),
  ];
  const count = (counts: Map<string, number>, name: string) => counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const summary of summaries) {
    totals[summary.archived ? "archived" : "all"]++;
    if (summary.archived) continue;
    if (summary.favourite) totals.favourites++;
    count(kinds, summary.kind ?? "login");
    if (summary.folder) count(ownFolders, summary.folder);
    if (summary.tags) for (const tag of new Set(summary.tags)) count(tags, tag);
  }
  const folders = new Map<string, number>();
  for (const [folder, records] of ownFolders) {
    for (const path of pathsOf(folder)) folders.set(path, (folders.get(path) ?? 0) + records);
  }
  return { ...totals, kinds: Object.fromEntries(kinds), folders: inOrder(folders), tags: inOrder(tags) };
}
