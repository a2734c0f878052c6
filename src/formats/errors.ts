import { KeystileError } from "../errors.ts";

const MESSAGES = {
  EmptyFile: "The file is empty. Export it again.",
  FileTooLarge:
    "The file is too large: the limit is 100 MB without its attachments. With them it is 1 GB, or 500 MB for JSON and XML.",
  TooManyEntries: "The file has too many entries: the limit is 250,000.",
  TooManyColumns: "The file has too many columns: the limit is 1,000.",
  XmlTooDeep: "The file's XML is nested too deeply: the limit is 256 levels.",
  UnzipsTooLarge: "The file is too large once unzipped: the limit is 100 MB, or 1 GB with its attachments.",
  KeyDerivationTooCostly:
    "The file's key derivation is over the limit. Lower its time or memory in the program that wrote it, and save it again.",
  UnknownFormat: "The file is not a password export that Keystile knows. Export it as CSV instead.",
  Workbook: "The file is a spreadsheet workbook. Save it as CSV in UTF-8 and import that.",
  SpreadsheetCopy:
    "The file is the copy for spreadsheets, whose values are altered. Import the exact CSV or a backup instead.",
  EncryptedExport:
    "The export is encrypted, and only the program that wrote it can read it. Export again without encryption, or from Bitwarden with a password for the file.",
  NewerExport: "The file was written by a newer version of Keystile. Update Keystile to import it.",
  UnsupportedVersion:
    "The file is in a later version of its format than Keystile knows. Update Keystile to import it.",
  UnknownEncoding:
    "The file's text encoding is not UTF-8, UTF-16 or Windows-1252. Choose its encoding, or save it again as UTF-8.",
  MixedEncoding: "The file mixes UTF-8 with another text encoding. Correct it and save it again as UTF-8.",
  UnclearColumns: "The header does not tell which columns hold the password, the username and the address.",
  BrokenQuotes: "The file is damaged or cut short: a quotation mark is not closed where it should be.",
  InvalidJson: "The file is not valid JSON. It is damaged, cut short, or has comments or stray commas in it.",
  InvalidXml: "The file is damaged or cut short: it is not valid XML.",
  TruncatedFile: "The file is cut short. Export or copy it again.",
  DamagedFile: "The file is damaged or cut short. Export or copy it again.",
  FilePasswordNeeded: "The file needs its password or key file.",
  WrongFilePassword: "The password or key file does not open this file.",
  DamagedKeyFile: "The key file is damaged.",
  UnsupportedDatabase:
    "The database uses a version or cipher that Keystile cannot read. Save it as KDBX 4 with AES or ChaCha20.",
} as const;

export type ImportErrorCode = keyof typeof MESSAGES;

/** Why a whole file was refused. */
export class ImportError extends KeystileError<ImportErrorCode> {
  /** Where the fault is, when it is in one place. */
  readonly row: number | undefined;

  constructor(code: ImportErrorCode, row?: number) {
    super(code, row === undefined ? MESSAGES[code] : `${MESSAGES[code]} See row ${row}.`);
    this.row = row;
  }
}
