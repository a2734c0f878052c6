import { isObject } from "../../json.ts";
import { hasPath, looksLikeAddress, splitAddresses } from "../addresses.ts";
import { looksLikeSeconds, readTime } from "../dates.ts";
import { addField, newItem, type Item } from "../item.ts";
import { fold } from "./names.ts";
import { assignRoles, type ColumnRole } from "./roles.ts";
import { SECRET_NAME, YES_OR_NO } from "./words.ts";

export interface Layout {
  header: readonly string[];
  roles: readonly ColumnRole[];
  /** The program writes one address a cell, so a comma after the host is part of it. */
  hasOneAddress?: boolean;
  /** Firefox's layout, which is also ours: times are milliseconds, and text stays as it is. */
  isExact?: boolean;
}

export type Labelled = readonly [label: string, value: string];

const OTHER_KINDS = /note|card|identit|alias|folder|address|document|ssh|contact/i;
const NO = /^(?:|0|false|no|null)$/i;

const keep = (item: Item, name: string, value: string) => addField(item, name, value, SECRET_NAME.test(name));

function parseList(cell: string): unknown[] | undefined {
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

function readFields(item: Item, name: string, cell: string): void {
  const listed = parseList(cell)?.map((field): Labelled => {
    const { label, name: key, value } = isObject(field) ? field : {};
    return typeof value === "string" ? [String(label ?? key ?? name), value] : [name, JSON.stringify(field)];
  });
  for (const [label, value] of listed ?? labelledLines(cell, cell.includes(": ") ? ": " : ":", name))
    keep(item, label, value);
}

function readCell(item: Item, layout: Layout, index: number, cell: string): void {
  const role = layout.roles[index] ?? "custom";
  const name = layout.header[index]?.trim() || `Column ${index + 1}`;
  const trimmed = cell.trim();
  switch (role) {
    case "password":
    case "username":
      item[role] = cell;
      return;
    case "guessedUsername":
      item.username = cell;
      item.repairs.push("UsernameGuessed");
      return;
    case "httpRealm":
    case "formActionOrigin":
    case "usernameField":
    case "passwordField":
      item.fields[role] = cell;
      return;
    case "earlierPassword":
      item.history.push({ password: cell, time: 0 });
      return;
    case "title":
    case "folder":
    case "notes":
    case "totp":
      if (layout.isExact) item[role] = cell;
      else if (role === "totp" && YES_OR_NO.test(trimmed)) keep(item, name, trimmed);
      else if (trimmed) item[role] = role === "notes" ? cell.replace(/\r\n?/g, "\n") : trimmed;
      return;
    default:
      if (trimmed) readFilledCell(item, layout, role, name, cell);
  }
}

function readFilledCell(item: Item, layout: Layout, role: ColumnRole, name: string, cell: string): void {
  const trimmed = cell.trim();
  switch (role) {
    case "address":
    case "site": {
      const isOne = layout.isExact || (layout.hasOneAddress && hasPath(trimmed));
      const listed = isOne ? [trimmed] : (parseList(trimmed)?.map(String) ?? splitAddresses(trimmed));
      item.addresses = item.addresses.concat(listed);
      return;
    }
    case "timeCreated":
    case "timeLastUsed":
    case "timePasswordChanged": {
      const isMilliseconds = layout.isExact && /^[\d.]+$/.test(trimmed) && !looksLikeSeconds(trimmed);
      const time = isMilliseconds ? Number(trimmed) : readTime(trimmed);
      if (time !== null) return void (item.fields[role] = time);
      item.repairs.push("DateKeptAsField");
      return keep(item, name, trimmed);
    }
    case "timesUsed":
      item.fields.timesUsed = Number(trimmed);
      return;
    case "guid":
      item.fields.id = cell;
      return;
    case "fields":
      return readFields(item, name, cell);
    case "labelledLines": {
      const { username, password, totp, addresses, customFields } = labelledItem(
        labelledLines(cell, ":", name),
      );
      item.username ||= username;
      item.password ||= password;
      item.totp ||= totp;
      item.addresses = item.addresses.concat(addresses);
      item.customFields = item.customFields.concat(customFields);
      return;
    }
    case "kind":
      item.isOtherKind = OTHER_KINDS.test(fold(trimmed));
      if (!["login", "password"].includes(fold(trimmed))) keep(item, name, trimmed);
      return;
    case "deleted":
      if (!NO.test(trimmed)) item.skip = "Deleted";
      return;
    case "ignored":
      return;
    default:
      if (!/^archived$/i.test(name) || !NO.test(trimmed)) keep(item, name, cell.replace(/\r\n?/g, "\n"));
  }
}

/** One row as an item. A `null` cell is absent, which for a realm or a form action is not the same as empty. */
export function itemFrom(layout: Layout, cells: readonly (string | null)[]): Item {
  const item = newItem();
  const standIns: [role: "title" | "username", index: number, value: string][] = [];
  for (const [index, cell] of cells.entries()) {
    if (cell === null) continue;
    const role = layout.roles[index];
    if (role === "email") standIns.push(["username", index, cell.trim()]);
    else if (role === "site" && !looksLikeAddress(cell.trim())) standIns.push(["title", index, cell.trim()]);
    else readCell(item, layout, index, cell);
  }
  for (const [role, index, value] of standIns) {
    if (!item[role]) item[role] = value;
    else if (item[role] !== value) keep(item, layout.header[index]?.trim() ?? "", value);
  }
  return item;
}

/** An entry that labels each of its own values, where a table would have a header. */
export function labelledItem(pairs: readonly Labelled[]): Item {
  const filled = pairs.filter(([, value]) => value !== "");
  const header = filled.map(([label]) => label);
  const cells = filled.map(([, value]) => value);
  const roles = assignRoles(header, [cells]).roles.map((role) =>
    role === "guessedUsername" ? "custom" : role,
  );
  return itemFrom({ header, roles }, cells);
}
