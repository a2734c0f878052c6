import { isItem, isLogin, type Item } from "../record/record.ts";
import type { Login } from "../login/login.ts";
import { unpack, withCompanions, withStrayAttachments } from "./archive.ts";
import { toBase64, type Bytes } from "./bytes.ts";
import { withContents } from "./contents.ts";
import { collect, type Collected } from "./drafts/collect.ts";
import { withEntitiesRead, type Entities, type Escaped } from "./csv/entities.ts";
import { readCsv, surveyColumns, type ColumnChoice, type ColumnSurvey } from "./csv/read.ts";
import { decodeText, fileStartsWith, startsWithBytes } from "./decode.ts";
import { ImportError } from "./errors.ts";
import type { DraftFile, ImportFormat, Source } from "./drafts/draft.ts";
import { OWN_SIGNATURE, readOwnFile } from "./json/own.ts";
import { readJson } from "./json/read.ts";
import { KEEPASS_SIGNATURE } from "./kdbx/header.ts";
import { readDatabase } from "./kdbx/read.ts";
import { REPAIR_REASONS, SKIP_REASONS } from "./drafts/reasons.ts";
import { readCodeList } from "./drafts/codes.ts";
import { mostUnpackedFrom } from "./limits.ts";
import { withinLimit } from "./size.ts";
import { readXml } from "./xml/read.ts";

export interface ImportOptions {
  /** Of a KeePass database, a backup or Bitwarden's protected export. */
  password?: string;
  keyFile?: Uint8Array;
  /** A label such as `windows-1251`, for a file that gave `UnknownEncoding`. */
  encoding?: string;
  /** For a table that gave `UnclearColumns`. */
  columns?: ColumnChoice;
  /** Whether `&amp;` in a LastPass export stands for `&`. Unless told, it is kept as written, with a notice. */
  entities?: Entities;
}

export interface RowReason {
  /** The row in a spreadsheet, or the entry's position in any other file, from 1. */
  row: number;
  reason: string;
}

export interface ImportResult {
  format: ImportFormat;
  /** Valid records, in the file's order. Duplicates are not merged yet. Attachments carry their content. */
  logins: Login[];
  /** Notes, cards, identities, passkeys and accounts without a password. */
  items: Item[];
  skipped: RowReason[];
  repaired: RowReason[];
}

export interface Inspection extends Collected {
  isEncodingGuessed: boolean;
  /** A value that reads two ways, when the file may have HTML entities. */
  escaped?: Escaped;
}

const OLD_WORKBOOK_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
const PASSWORD_SAFE_SIGNATURE = [0x50, 0x57, 0x53, 0x33];

function textOf(bytes: Bytes, options: ImportOptions) {
  const { text, isEncodingGuessed } = decodeText(bytes, options.encoding);
  // A file that went through two programs may have two marks, and one pasted from a chat has a code fence.
  const unmarked = text.replace(/^\ufeff+/, "");
  const isFenced = unmarked.startsWith("```") && unmarked.trimEnd().endsWith("```");
  const content = isFenced ? unmarked.replace(/^.*/, "").trimEnd().slice(0, -3) : unmarked;
  if (content.trim() === "") throw new ImportError("EmptyFile");
  return { text: content, isEncodingGuessed };
}

function readText(text: string, fileName: string, attachments: DraftFile[], options: ImportOptions) {
  if (/^\s*(?:\{\s*["}]|\[\s*[{\]])/.test(text)) return readJson(text, attachments, options.password);
  if (/^\s*<(?:[?!]|\w+(?:>\s*<|\s+\w+=))/.test(text)) return readXml(text.trimStart());
  if (text.startsWith("-----BEGIN PGP")) throw new ImportError("EncryptedExport");
  // The name only decides what is wrong with a file whose content does not say what it is.
  if (/\.json$/i.test(fileName) && /^\s*[{[/]/.test(text)) throw new ImportError("InvalidJson");
  if (/\0{8}/.test(text)) throw new ImportError("DamagedFile");
  return readCodeList(text) ?? readCsv(text, options.columns);
}

type GivenFile = Blob | Uint8Array | ArrayBuffer;

const blobOf = (file: GivenFile) => (file instanceof Blob ? file : new Blob([file as Bytes | ArrayBuffer]));

/** The formats that Keystile writes everything in. No size is too large for them, since they are read in parts. */
async function readInParts(file: Blob, options: ImportOptions): Promise<Source | undefined> {
  if (await fileStartsWith(file, KEEPASS_SIGNATURE)) return readDatabase(file, options);
  return (await fileStartsWith(file, OWN_SIGNATURE)) ? readOwnFile(file) : undefined;
}

/**
 * As `readImport`, with codes in place of sentences and the row of every record: what a preview needs. The content
 * of attachments stays in the file.
 */
export async function inspectImport(
  file: GivenFile,
  fileName: string,
  options: ImportOptions = {},
): Promise<Inspection> {
  const { main, companions, attachments } = await unpack(blobOf(file));
  const inParts = await readInParts(main, options);
  if (inParts) {
    const source = withStrayAttachments(inParts, attachments);
    return { ...(await collect(source, { mostBytes: mostUnpackedFrom(main) })), isEncodingGuessed: false };
  }

  const bytes = await withinLimit(main);
  if (startsWithBytes(bytes, OLD_WORKBOOK_SIGNATURE)) throw new ImportError("Workbook");
  if (startsWithBytes(bytes, PASSWORD_SAFE_SIGNATURE)) throw new ImportError("EncryptedExport");

  const { text, isEncodingGuessed } = textOf(bytes, options);
  const whole = await withCompanions(await readText(text, fileName, attachments, options), companions);
  const { source, escaped } = withEntitiesRead(
    withStrayAttachments(whole, attachments),
    text,
    options.entities,
  );
  return { ...(await collect(source, { isEncodingGuessed })), isEncodingGuessed, escaped };
}

export async function surveyImport(file: GivenFile, options: ImportOptions = {}): Promise<ColumnSurvey> {
  const { main } = await unpack(blobOf(file));
  return surveyColumns(textOf(await withinLimit(main), options).text);
}

/**
 * Reads another manager's export, or one of ours. The format is told from the content.
 * Rejects with a `KeystileError` that names the cause when the file as a whole cannot be read for certain.
 */
export async function readImport(
  bytes: Uint8Array | ArrayBuffer,
  fileName = "",
  options: ImportOptions = {},
): Promise<ImportResult> {
  const { format, skipped, repaired, ...found } = await inspectImport(bytes, fileName, options);
  const contents = new Map<string, string>();
  for (const [digest, read] of found.contents) contents.set(digest, toBase64(await read()));
  const records = found.records.map((record) => withContents(record, contents));
  return {
    format,
    logins: records.filter(isLogin),
    items: records.filter(isItem),
    skipped: skipped.map(({ row, code }) => ({ row, reason: SKIP_REASONS[code] })),
    repaired: repaired.map(({ row, code }) => ({ row, reason: REPAIR_REASONS[code] })),
  };
}
