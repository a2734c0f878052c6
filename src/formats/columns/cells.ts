import { isObject } from "../../json.ts";
import { hasPath, looksLikeAddress, splitAddresses } from "../drafts/addresses.ts";
import { looksLikeSeconds, readTime } from "../drafts/dates.ts";
import { addressesOf, newDraft, type Draft } from "../drafts/draft.ts";
import { keep, splitTags } from "../drafts/labels.ts";
import { fold } from "./names.ts";
import { assignRoles, type ColumnRole } from "./roles.ts";
import { YES_OR_NO } from "./words.ts";

export interface Layout {
  header: readonly string[];
  roles: readonly ColumnRole[];
  /** The program writes one address a cell, so a comma after the host is part of it. */
  hasOneAddress?: boolean;
  /** Firefox's layout, which is also ours: times are milliseconds, and text stays as it is. */
  isExact?: boolean;
}

type Mark = "favourite" | "archived" | "reprompt" | "deleted";

export type Labelled = readonly [label: string, value: string];

/** What a type column may say, compared without case or punctuation. Any other value is kept as a field too. */
const KINDS = new Map<string, Draft["kind"]>([
  ["login", undefined],
  ["password", undefined],
  ["note", "note"],
  ["securenote", "note"],
  ["card", "card"],
  ["creditcard", "card"],
  ["paymentcard", "card"],
  ["identity", "identity"],
]);
const NO = /^(?:|false|falsch|faux|falso|no|n|off|null|none|n\/a|nein|non|-)$/i;
const YES = /^(?:true|wahr|vrai|verdadero|yes|y|on|x|ja|oui|s[ií]|[*★✓✔])$/i;
/** KeePass 1 writes a day in 2999 for an entry that does not expire. */
const NEVER = Date.UTC(2999, 0);

export function parseList(cell: string): unknown[] | undefined {
  if (!cell.startsWith("[")) return undefined;
  try {
    return JSON.parse(cell) as unknown[];
  } catch {
    return undefined;
  }
}

/** Lines of `label: value`. A line without a label continues the value above it. */
function labelledLines(cell: string, separator: string, fallbackLabel: string): Labelled[] {
  const pairs: [string, string][] = [];
  for (const line of cell.replace(/\r?\n$/, "").split(/\r?\n/)) {
    const at = line.indexOf(separator);
    const last = pairs.at(-1);
    if (at > 0) pairs.push([line.slice(0, at), line.slice(at + separator.length)]);
    else if (last) last[1] += `\n${line}`;
    else pairs.push([fallbackLabel, line]);
  }
  return pairs;
}

function readFields(draft: Draft, name: string, cell: string): void {
  const listed = parseList(cell);
  for (const field of listed ?? []) {
    const { label, name: key, value, type } = isObject(field) ? field : {};
    if (typeof value !== "string") keep(draft, name, JSON.stringify(field));
    else keep(draft, String(label ?? key ?? name), value, { hidden: type === "hidden", isUserMade: true });
  }
  if (listed) return;
  for (const [label, value] of labelledLines(cell, cell.includes(": ") ? ": " : ":", name))
    keep(draft, label, value, { isUserMade: true });
}

/** A number or a date, such as the day of archiving, also says yes. `undefined` for a cell that says neither. */
function markIn(cell: string): boolean | undefined {
  const text = cell.normalize("NFKC");
  if (NO.test(text) || Number(text) === 0) return false;
  return YES.test(text) || Number.isFinite(Number(text)) || readTime(text) !== null ? true : undefined;
}

function readMark(draft: Draft, role: Mark, name: string, text: string): void {
  const said = fold(text) === fold(name) || markIn(text);
  if (said === undefined) keep(draft, name, text);
  // In doubt an entry is guarded, but never put away or left out.
  const isSet = said ?? role === "reprompt";
  if (role !== "deleted") draft[role] = isSet;
  else if (isSet) draft.skip = "Deleted";
}

function readExpires(draft: Draft, name: string, text: string): void {
  const time = readTime(text);
  if (time === null && markIn(text) !== false && fold(text) !== "never") keep(draft, name, text);
  if (time && time < NEVER) draft.expires = time;
}

function readCell(draft: Draft, layout: Layout, index: number, cell: string): void {
  const role = layout.roles[index] ?? "custom";
  const name = layout.header[index]?.trim() || `Column ${index + 1}`;
  const trimmed = cell.trim();
  switch (role) {
    case "password":
    case "username":
      draft[role] = cell;
      return;
    case "guessedUsername":
      draft.username = cell;
      draft.repairs.push("UsernameGuessed");
      return;
    case "httpRealm":
    case "formActionOrigin":
    case "usernameField":
    case "passwordField":
      draft.fields[role] = cell;
      return;
    case "earlierPassword":
      draft.history.push({ password: cell, time: 0 });
      return;
    case "title":
    case "folder":
    case "notes":
    case "totp":
      if (layout.isExact) draft[role] = cell;
      else if (role === "totp" && YES_OR_NO.test(trimmed)) keep(draft, name, trimmed);
      else if (trimmed) draft[role] = role === "notes" ? cell.replace(/\r\n?/g, "\n") : trimmed;
      return;
    default:
      if (trimmed) readFilledCell(draft, layout, role, name, cell);
  }
}

function readFilledCell(draft: Draft, layout: Layout, role: ColumnRole, name: string, cell: string): void {
  const trimmed = cell.trim();
  switch (role) {
    case "address":
    case "site": {
      const isOne = layout.isExact || (layout.hasOneAddress && hasPath(trimmed));
      const listed = isOne ? [trimmed] : (parseList(trimmed)?.map(String) ?? splitAddresses(trimmed));
      draft.addresses = draft.addresses.concat(addressesOf(listed));
      return;
    }
    case "timeCreated":
    case "timeLastUsed":
    case "timePasswordChanged": {
      const isMilliseconds = layout.isExact && /^[\d.]+$/.test(trimmed) && !looksLikeSeconds(trimmed);
      const time = isMilliseconds ? Number(trimmed) : readTime(trimmed);
      if (time === null) {
        draft.repairs.push("DateKeptAsField");
        keep(draft, name, trimmed);
      } else draft.fields[role] = time;
      return;
    }
    case "timesUsed":
      draft.fields.timesUsed = Number(trimmed);
      return;
    case "guid":
      draft.fields.id = cell;
      return;
    case "fields":
      return readFields(draft, name, cell);
    case "labelledLines": {
      const { username, password, totp, addresses, customFields } = labelledDraft(
        labelledLines(cell, ":", name),
      );
      draft.username ||= username;
      draft.password ||= password;
      draft.totp ||= totp;
      draft.addresses = draft.addresses.concat(addresses);
      draft.customFields = draft.customFields.concat(customFields);
      return;
    }
    case "kind":
      draft.kind = KINDS.get(fold(trimmed));
      if (!KINDS.has(fold(trimmed))) keep(draft, name, trimmed);
      return;
    case "favourite":
    case "archived":
    case "reprompt":
    case "deleted":
      return readMark(draft, role, name, trimmed);
    case "tags":
      draft.tags = splitTags(trimmed);
      return;
    case "expires":
      return readExpires(draft, name, trimmed);
    case "ignored":
      return;
    default:
      keep(draft, name, cell.replace(/\r\n?/g, "\n"));
  }
}

/** One row as a draft. A `null` cell is absent, which for a realm or a form action is not the same as empty. */
export function draftFrom(layout: Layout, cells: readonly (string | null)[]): Draft {
  const draft = newDraft();
  const fallbacks: [role: "title" | "username", index: number, value: string][] = [];
  for (const [index, cell] of cells.entries()) {
    if (cell === null) continue;
    const role = layout.roles[index];
    if (role === "email") fallbacks.push(["username", index, cell.trim()]);
    else if (role === "site" && !looksLikeAddress(cell.trim())) fallbacks.push(["title", index, cell.trim()]);
    else readCell(draft, layout, index, cell);
  }
  for (const [role, index, value] of fallbacks) {
    if (!draft[role]) draft[role] = value;
    else if (draft[role] !== value) keep(draft, layout.header[index]?.trim() ?? "", value);
  }
  return draft;
}

/** An entry that labels each of its own values, where a table would have a header. */
export function labelledDraft(pairs: readonly Labelled[]): Draft {
  const filled = pairs.filter(([, value]) => value !== "");
  const header = filled.map(([label]) => label);
  const cells = filled.map(([, value]) => value);
  const roles = assignRoles(header, [cells]).roles.map((role) =>
    role === "guessedUsername" ? "custom" : role,
  );
  return draftFrom({ header, roles }, cells);
}
