import { isItem, isLogin, type Item } from "../record/record.ts";
import type { Login } from "../login/login.ts";
import { unpack, withCompanions, withStrayAttachments } from "./archive.ts";
import type { Bytes } from "./bytes.ts";
import { collect, type Collected } from "./drafts/collect.ts";
import { withEntitiesRead, type Entities, type Escaped } from "./csv/entities.ts";
import { readCsv, surveyColumns, type ColumnChoice, type ColumnSurvey } from "./csv/read.ts";
import { decodeText, startsWithBytes } from "./decode.ts";
import { ImportError } from "./errors.ts";
import type { DraftFile, ImportFormat } from "./drafts/draft.ts";
import { readJson } from "./json/read.ts";
import { KEEPASS_SIGNATURE } from "./kdbx/header.ts";
import { readDatabase } from "./kdbx/read.ts";
import { REPAIR_REASONS, SKIP_REASONS } from "./drafts/reasons.ts";
import { readCodeList } from "./drafts/codes.ts";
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

/** As `readImport`, with codes in place of sentences and the row of every record: what a preview needs. */
export async function inspectImport(
  file: Uint8Array | ArrayBuffer,
  fileName: string,
  options: ImportOptions = {},
): Promise<Inspection> {
  const { bytes, companions, attachments } = await unpack(withinLimit(file));
  if (startsWithBytes(bytes, KEEPASS_SIGNATURE))
    return { ...(await collect(await readDatabase(bytes, options))), isEncodingGuessed: false };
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

export async function surveyImport(
  file: Uint8Array | ArrayBuffer,
  options: ImportOptions = {},
): Promise<ColumnSurvey> {
  return surveyColumns(textOf((await unpack(withinLimit(file))).bytes, options).text);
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
  const { format, records, skipped, repaired } = await inspectImport(bytes, fileName, options);
  return {
    format,
    logins: records.filter(isLogin),
    items: records.filter(isItem),
    skipped: skipped.map(({ row, code }) => ({ row, reason: SKIP_REASONS[code] })),
    repaired: repaired.map(({ row, code }) => ({ row, reason: REPAIR_REASONS[code] })),
  };
}
