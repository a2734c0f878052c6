import type { CustomField, Rule } from "../../record/fields/common.ts";
import type { EarlierPassword } from "../../login/login.ts";
import type { Bytes } from "../bytes.ts";
import type { RepairCode, SkipCode } from "./reasons.ts";

export type ImportFormat =
  | "1password-1pux"
  | "1password-csv"
  | "bitwarden-csv"
  | "bitwarden-json"
  | "chrome-csv"
  | "cxf-json"
  | "dashlane-csv"
  | "enpass-csv"
  | "enpass-json"
  | "firefox-csv"
  | "firefox-json"
  | "keepass-csv"
  | "keepass-kdbx"
  | "keepass-xml"
  | "keepassxc-csv"
  | "keeper-csv"
  | "keeper-json"
  | "keystile-backup"
  | "keystile-json"
  | "lastpass-csv"
  | "nordpass-csv"
  | "password-safe-csv"
  | "proton-pass-csv"
  | "proton-pass-json"
  | "roboform-csv"
  | "safari-csv"
  | "safari-json"
  | "zoho-csv"
  | "otpauth"
  | "csv"
  | "json"
  | "xml";

/** How closely a page must agree with an address. `other` is a rule that Keystile has no word for. */
export type DraftRule = Rule | "other";

export interface DraftAddress {
  text: string;
  rule?: DraftRule;
}

export interface DraftField extends CustomField {
  /** The program's own name for the field, where `name` may be in the user's language. */
  key?: string;
  /** It is a part of something else in the entry, such as a passport, and so is not the card's or the identity's. */
  isForeign?: boolean;
}

export interface DraftFile {
  name: string;
  size: number;
  /** Where the reader knows it already. */
  digest?: string;
  /** Where it stands in a file that is quick to read only from first to last. */
  offset?: number;
  read(): Bytes | Promise<Bytes>;
}

/** Bytes are in base64 of either alphabet. */
export interface DraftPasskey {
  rpId: string;
  rpName?: string;
  credentialId: string;
  userHandle: string;
  userName?: string;
  userDisplayName?: string;
  /** PKCS#8, perhaps as PEM, or a JSON Web Key. */
  key: string | JsonWebKey;
  prfSecret?: string;
  prfSecretUnverified?: string;
  counter?: number;
  discoverable?: boolean;
  backupEligible?: boolean;
  backedUp?: boolean;
  /** The file lacks the two flags above, and the site may have been told otherwise. */
  areFlagsAssumed?: boolean;
  timeCreated?: number | null;
}

/** One entry of a file, in words that every format shares. Nothing in it has been checked. */
export interface Draft {
  /** What the file calls it, when that is not a sign-in. With a password it is a login all the same. */
  kind?: "note" | "card" | "identity";
  addresses: DraftAddress[];
  username: string;
  password: string;
  title?: string;
  notes?: string;
  totp?: string;
  folder?: string;
  tags: string[];
  favourite?: boolean;
  archived?: boolean;
  reprompt?: boolean;
  expires?: number | null;
  /** When the entry was last edited. */
  modified?: number | null;
  /** A card's or an identity's own fields are among these, and are picked out by their names. */
  customFields: DraftField[];
  history: EarlierPassword[];
  passkeys: DraftPasskey[];
  files: DraftFile[];
  /** Fields that the file gives under the login record's own names: times, ids, the target, unknown ones. */
  fields: Record<string, unknown>;
  skip?: SkipCode;
  repairs: RepairCode[];
}

/** A record from one of our own exports, which comes back untouched, with the bytes of its attachments. */
export interface OwnRecord {
  record: unknown;
  files?: DraftFile[];
  repairs?: RepairCode[];
}

/** `row` is the row in a spreadsheet, or the entry's position in any other file, from 1. */
export type Row = readonly [row: number, entry: Draft | OwnRecord];

export interface Source {
  format: ImportFormat;
  rows: Iterable<Row>;
}

export const newDraft = (parts: Partial<Draft> = {}): Draft => ({
  addresses: [],
  username: "",
  password: "",
  tags: [],
  customFields: [],
  history: [],
  passkeys: [],
  files: [],
  fields: {},
  repairs: [],
  ...parts,
});

export const addressesOf = (texts: readonly string[]): DraftAddress[] => texts.map((text) => ({ text }));

export interface FieldDetails extends Pick<DraftField, "hidden" | "section" | "key" | "isForeign"> {
  /** The user added and named it, so it is kept even when empty. The blanks of a program's template are not. */
  isUserMade?: boolean;
}

export function addField(draft: Draft, name: string, value: string, details: FieldDetails = {}): void {
  const { hidden, section, key, isForeign, isUserMade } = details;
  if (value === "" && !(isUserMade && name)) return;
  draft.customFields.push({
    name,
    value,
    ...(hidden && { hidden }),
    ...(section && { section }),
    ...(key && { key }),
    ...(isForeign && { isForeign }),
  });
}

/** Attaches a file that the entry names. When the export lacks it, the entry keeps the name and says so. */
export function addFile(draft: Draft, name: string, file: DraftFile | undefined): void {
  if (file) {
    draft.files.push({ ...file, name });
    return;
  }
  addField(draft, "Missing attachment", name);
  draft.repairs.push("AttachmentMissing");
}

/** A reader may make several drafts of one entry, which then share its number. */
export function* numbered<T>(
  entries: Iterable<T>,
  read: (entry: T) => Draft | Draft[] | OwnRecord,
): Generator<Row> {
  let row = 0;
  for (const entry of entries) {
    row++;
    for (const draft of [read(entry)].flat()) yield [row, draft];
  }
}
