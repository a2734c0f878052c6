import type { Bytes } from "./bytes.ts";
import { readCsv } from "./csv/read.ts";
import { decodeText, fileStartsWith } from "./decode.ts";
import {
  newDraft,
  type Draft,
  type DraftFile,
  type ImportFormat,
  type Row,
  type Source,
} from "./drafts/draft.ts";
import { ImportError } from "./errors.ts";
import { readJson } from "./json/read.ts";
import { checkEntryCount, LIMITS } from "./limits.ts";
import { listZip } from "./zip.ts";

export interface Unpacked {
  /** The export itself. */
  main: Blob;
  /** Further exports beside it, such as Dashlane's notes and Safari's cards. */
  companions: DraftFile[];
  /** Named by their paths from the folder of attachments down. */
  attachments: DraftFile[];
}

const ZIP_SIGNATURE = [0x50, 0x4b, 3, 4];
/** Where Bitwarden, then 1Password and Proton Pass, then the Credential Exchange Format put attachments. */
const ATTACHMENT_FOLDER = /^(?:[^/]+\/)??(?:attachments|files|documents)\//;
/** 1Password's, then Bitwarden's and Proton Pass's, then the Credential Exchange Format's. */
const MAIN_NAMES = ["export.data", "data.json", "index.json"];
const DASHLANE_NAMES = ["credentials", "wifi", "securenotes", "payments", "ids", "personalinfo"];
const MAC_LITTER = /^__MACOSX\/|(?:^|\/)\.DS_Store$/;
const WORKBOOK_NAMES = ["workbook.xml", "content.xml", "document.iwa"];
/** Safari's history can be huge, and its file names are in the user's language. Its cards are a small file. */
const LARGEST_CARD_LIST = 1 << 20;

const baseName = ({ name }: DraftFile) => name.slice(name.lastIndexOf("/") + 1).toLowerCase();

const depthOf = ({ name }: DraftFile) => name.split("/").length;

async function contentOf(member: DraftFile): Promise<Bytes> {
  if (member.size > LIMITS.fileBytes) throw new ImportError("UnzipsTooLarge");
  return member.read();
}

const textOf = async (member: DraftFile) => decodeText(await contentOf(member)).text;

async function safariCards(members: DraftFile[]): Promise<DraftFile[]> {
  const found = [];
  for (const member of members) {
    const mayHoldCards = baseName(member).endsWith(".json") && member.size <= LARGEST_CARD_LIST;
    if (mayHoldCards && /"payment_cards"\s*:\s*\[/.test(await textOf(member))) found.push(member);
  }
  return found;
}

/** The exports among a zip's members, the one that names the format first. */
async function exportsAmong(members: DraftFile[]): Promise<DraftFile[]> {
  const named = (names: string[]) =>
    names.flatMap((name) => members.find((member) => baseName(member) === name) ?? []);
  if (named(WORKBOOK_NAMES).length > 0) throw new ImportError("Workbook");
  if (named(["data.pgp", "index.jwe"]).length > 0) throw new ImportError("EncryptedExport");

  const [main] = named(MAIN_NAMES);
  if (main) return [main];
  const dashlane = named(DASHLANE_NAMES.map((name) => `${name}.csv`));
  if (dashlane.length > 0) return dashlane;

  const files = members.filter((member) => /^[^.].*\.(?:csv|tsv|json|xml|kdbx)$/.test(baseName(member)));
  if (files.length === 1) return files;
  const tables = files.filter((member) => /\.[ct]sv$/.test(baseName(member)));
  return [...tables, ...(await safariCards(files))];
}

/** The export inside a zip, or the file itself when it is none. */
export async function unpack(file: Blob): Promise<Unpacked> {
  if (!(await fileStartsWith(file, ZIP_SIGNATURE))) return { main: file, companions: [], attachments: [] };
  if (file.size > LIMITS.archiveBytes) throw new ImportError("FileTooLarge");
  // The outermost first, so that a file in some inner folder never outranks the export.
  const members = (await listZip(file))
    .filter(({ name }) => !MAC_LITTER.test(name))
    .sort((a, b) => depthOf(a) - depthOf(b));
  const isAttachment = ({ name }: DraftFile) => ATTACHMENT_FOLDER.test(name);
  // An attachment must never stand in for the export, whatever its name.
  const others = members.filter((member) => !isAttachment(member));
  const [main, ...companions] = await exportsAmong(others.length > 0 ? others : members);
  if (!main) throw new ImportError("UnknownFormat");

  const attachments = members
    .filter((member) => isAttachment(member) && member !== main)
    .map((member) => ({ ...member, name: member.name.replace(ATTACHMENT_FOLDER, "") }));
  const sizeOf = (files: DraftFile[]) => files.reduce((sum, { size }) => sum + size, 0);
  if (sizeOf(attachments) > LIMITS.archiveBytes || sizeOf(companions) > LIMITS.fileBytes)
    throw new ImportError("UnzipsTooLarge");
  return { main: new Blob([await contentOf(main)]), companions, attachments };
}

/** Adds the entries of an export's further files. Their rows are numbered on from the first file's. */
export async function withCompanions(source: Source, companions: DraftFile[]): Promise<Source> {
  if (companions.length === 0) return source;
  const rows: Row[] = [...source.rows];
  for (const member of companions) {
    const text = await textOf(member);
    const hasEntries = text.trim().includes("\n") || text.startsWith("{");
    if (!hasEntries) continue;
    const companion = baseName(member).endsWith(".json") ? await readJson(text) : readCsv(text);
    for (const [, entry] of companion.rows) rows.push([(rows.at(-1)?.[0] ?? 1) + 1, entry]);
    checkEntryCount(rows.length);
  }
  return { ...source, rows };
}

/** 1Password keeps icons among its attachments, and names them without a document's id. */
const isIcon = (format: ImportFormat, { name }: DraftFile) =>
  format === "1password-1pux" && !name.includes("__");

function* rowsThenStrays({ format, rows }: Source, attachments: DraftFile[]): Generator<Row> {
  const claimed = new Set<DraftFile["read"]>();
  let last = 0;
  for (const row of rows) {
    for (const { read } of row[1].files ?? []) claimed.add(read);
    last = row[0];
    yield row;
  }
  const notes = new Map<string, Draft>();
  for (const file of attachments.filter((other) => !claimed.has(other.read) && !isIcon(format, other))) {
    const slash = file.name.lastIndexOf("/");
    const title = file.name.slice(0, Math.max(0, slash)) || "Attachments";
    const note = notes.get(title) ?? newDraft({ kind: "note", title, repairs: ["AttachmentOwnerUnknown"] });
    note.files.push({ ...file, name: file.name.slice(slash + 1) });
    notes.set(title, note);
  }
  yield* [...notes.values()].map((note, index): Row => [last + index + 1, note]);
}

/** Attachments that no entry claims come in as notes, one for each of their folders. */
export const withStrayAttachments = (source: Source, attachments: DraftFile[]): Source =>
  attachments.length > 0 ? { ...source, rows: rowsThenStrays(source, attachments) } : source;
