import { parse } from "csv-parse/sync";
import { unzipSync } from "fflate";
import { parseXml, type XmlElement } from "../../xml.ts";
import type { ImportResult } from "../read.ts";

// Takes a file apart without our readers, and looks for each of its values in what they made of it.

interface Value {
  /** The keys, columns or elements that lead to it. */
  path: string[];
  text: string;
}

const listed = (words: string) => new Set(words.trim().split(/\s+/));

/** A program's own ids, settings and descriptions of a value. No person entered them. */
const BOOKKEEPING = listed(`
  id uid uuid guid itemid shareid userid keyid folderid parentfolderid organizationid collectionids parent_uuid documentid item
  type $type kind category categoryuuid template_type fieldtype designation state order linkedid schema_version
  version major minor contentformatversion encrypted exporterrpid exporterdisplayname timestamp subtitle icon
  guarded multiline dontgenerate sensitive keytype keyalgorithm keycurve algorithm decryptedsize size integrityhash
  updated_at value_updated_at revisiondate match mode security cardtype
  iconid isexpanded enableautotype enablesearching lasttopvisibleentry locationchanged expirytime expires enabled
  datatransferobfuscation lastmodificationtime lastaccesstime creationtime usagecount
  browser_name browser_version data_type export_time_usec`);
/** Whole branches of the same, and what an earlier version of a KeePass entry held beside its password. */
const BOOKKEEPING_BRANCHES = listed(
  `attrs display inputtraits creationdata export.attributes meta customdata history references deletedobjects`,
);
/** Keys, which are checked by signing with them. */
const KEYS = listed(`content keyvalue credentialid key privatekey`);
const MARKS: Record<string, string> = {
  favorite: "favourite",
  favindex: "favourite",
  fav: "favourite",
  pinned: "favourite",
  archived: "archived",
  archiveddate: "archived",
  reprompt: "reprompt",
};
const NOTHING = /^(?:|0|false|null|http:\/\/(?:sn)?|\(none\))$/i;
/** Words of a format's own syntax inside a cell, and numbers that it spells out. */
const SYNTAX = listed(`
  root notetype language en us notes num ext cc3l usa type label value text hidden url mode no name txt pwd rck
  totp key user id password secrettype web account tfc keeper note cardtype`);

function leavesOf(value: unknown, path: string[]): Value[] {
  if (Array.isArray(value)) return value.flatMap((element) => leavesOf(element, path));
  if (typeof value !== "object" || value === null) return [{ path, text: String(value) }];
  const { value: held, deletedDate, deleted, trashed, state } = value as Record<string, unknown>;
  // A label beside an empty value names nothing, and what is deleted is reported as left out.
  if (held === "" || held === null || deletedDate || deleted || trashed || state === 2) return [];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]));
}

function elementValues({ name, text, children }: XmlElement, path: string[]): Value[] {
  if (name === "Key" || (name === "Name" && path.length < 4)) return [];
  if (children.length === 0) return [{ path: [...path, name], text }];
  const isBin = children.some((child) => child.name === "Name" && child.text === "Recycle Bin");
  return isBin ? [] : children.flatMap((child) => elementValues(child, [...path, name]));
}

function cellsOf(text: string, skippedRows: number[]): Value[] {
  const options = { bom: true, relax_column_count: true, relax_quotes: true, delimiter: [",", "\t"] };
  const rows: string[][] = parse(text, options);
  const hasHeader = !rows[0]?.some((cell) => /:\/\/|^\*/.test(cell));
  const header = hasHeader ? (rows[0] ?? []) : [];
  return rows.flatMap((cells, index) => {
    if ((hasHeader && index === 0) || skippedRows.includes(index + 1)) return [];
    // Enpass puts a label before each value.
    const isLabel = (column: number) =>
      !hasHeader && column % 2 === 1 && cells.some((cell) => cell.startsWith("*"));
    return cells.flatMap((cell, column) =>
      isLabel(column) ? [] : { path: [header[column] ?? ""], text: cell },
    );
  });
}

function valuesOf(bytes: Uint8Array, skippedRows: number[]): Value[] {
  const text = Buffer.from(bytes).toString();
  if (text.startsWith("PK")) {
    return Object.entries(unzipSync(bytes)).flatMap(([name, content]) => {
      if (/(?:attachments|files|documents)\//.test(name))
        return { path: [name], text: Buffer.from(content).toString("base64") };
      const isBrowsingData = /Bookmarks|History|Extensions/.test(name);
      return isBrowsingData
        ? []
        : valuesOf(content, []).map((value) => ({ ...value, path: [name, ...value.path] }));
    });
  }
  if (/^[[{]/.test(text)) return leavesOf(JSON.parse(text), []);
  if (!text.startsWith("<")) return cellsOf(text, skippedRows);
  const root = parseXml([text], { maxDepth: 100, refusal: () => new Error("Bad XML") });
  return root ? elementValues(root, []) : [];
}

const wordsOf = (text: string) =>
  text
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .map((word) => word.replace(/^0+(?=\d)/, ""))
    .filter(Boolean);

/** The other spellings that a value may have come in under. */
function spellingsOf(text: string): string[] {
  const time = /^\d{9,10}$/.test(text)
    ? Number(text) * 1000
    : Date.parse(text.replace(/^([\d/-]{10}[ T][\d:]{8})$/, "$1Z"));
  const asTime = Number.isNaN(time) ? [] : [String(time), new Date(time).toISOString().slice(0, 10)];
  const asBase64Url = text.replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
  return [text, text.replaceAll(" ", ""), asBase64Url, text.replace(/^(\d{4})(\d\d)$/, "$1 $2"), ...asTime];
}

function isBookkeeping({ path, text }: Value): boolean {
  const keys = path.map((key) => key.toLowerCase());
  const last = keys.at(-1) ?? "";
  const isPasskey = keys.some((key) => /passkey|fido2|^credentials$/.test(key)) && KEYS.has(last);
  // These stand for other values, and have tests of their own.
  const isPlaceholder = /\{(?:REF|S):|^otpauth-migration:/.test(text);
  const isFolderList =
    ["folders", "collections"].includes(keys[0] ?? "") || keys.join().endsWith("items,folders");
  const isLabel = keys.at(-2)?.endsWith("fields") && ["title", "label", "name", "fieldname"].includes(last);
  if (isLabel) return true;
  const isBranch = keys.some((key) => BOOKKEEPING_BRANCHES.has(key));
  return (
    NOTHING.test(text.trim()) ||
    BOOKKEEPING.has(last) ||
    isBranch ||
    isPasskey ||
    isPlaceholder ||
    isFolderList
  );
}

/** What a test excuses, since it checks the outcome itself. */
interface Excused {
  /** Whole values that come in under another spelling, or that a notice accounts for. */
  excused?: string[];
  /** Words inside a cell that label a value rather than being one. */
  labels?: string;
}

/** Every value of the file that a person entered, and those among them that the result does not hold. */
export function audit(bytes: Uint8Array, result: ImportResult, { excused = [], labels = "" }: Excused = {}) {
  const records = [...result.logins, ...result.items];
  const held = new Set(wordsOf(JSON.stringify(records).replace(/\\[nt]/g, " ")));
  const isHeld = (text: string, path: string[]) => {
    const mark = MARKS[path.at(-1)?.toLowerCase() ?? ""];
    if (mark) return records.some((record) => Reflect.get(record, mark) === true);
    const isPacked = /[\n{]|[:,].*[:,]|^Root|TFC/.test(text);
    const isWordHeld = (word: string) =>
      held.has(word) || (isPacked && (SYNTAX.has(word) || listed(labels).has(word)));
    return spellingsOf(text).some((spelling) => wordsOf(spelling).every(isWordHeld));
  };
  const values = valuesOf(
    bytes,
    result.skipped.map(({ row }) => row),
  ).filter((value) => !isBookkeeping(value));
  const lost = values.filter(({ text, path }) => !isHeld(text, path) && !excused.includes(text));
  return { checked: values.length, lost: lost.map(({ path, text }) => `${path.join(".")}: ${text}`) };
}
