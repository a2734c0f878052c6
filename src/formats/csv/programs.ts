import { fold } from "../columns/names.ts";
import type { Draft, ImportFormat, Row } from "../drafts/draft.ts";
import { withoutRootGroup } from "./folders.ts";
import { withReferencesResolved } from "./keepass.ts";
import { adjustLastPass } from "./lastpass.ts";
import { adjustProtonPass } from "./proton-pass.ts";
import { adjustRoboForm } from "./roboform.ts";
import type { NamedCells } from "./rows.ts";

/** What is peculiar to one program's CSV. Its columns are read by their names, like anyone's. */
export interface Program {
  format: ImportFormat;
  /** Columns that together only this program writes. */
  columns: string;
  hasOneAddress?: boolean;
  isExact?: boolean;
  /** Rows may leave off their last cells, so a short last row does not prove that the file was cut. */
  hasShortRows?: boolean;
  /** Its last column spills over into cells that have no header. */
  hasLongRows?: boolean;
  /** Columns that are not read by their names, but by `adjust`. */
  ownColumns?: string;
  adjust?: (draft: Draft, cells: NamedCells) => void;
  /** For what depends on other rows. */
  finish?: (rows: Iterable<Row>) => Iterable<Row>;
}

function adjustPasswordSafe(draft: Draft): void {
  const path = draft.title?.split(".") ?? [];
  // A dot separates groups, so the export writes » for a dot in the title and for a line break in the notes.
  draft.title = path.pop()?.replaceAll("»", ".");
  draft.folder = path.join("/");
  draft.notes = draft.notes?.replaceAll("»", "\n");
}

function adjustNordPass(draft: Draft, cells: NamedCells): void {
  const [type, has] = [cells.get("type"), (name: string) => cells.get(name) !== ""];
  if (type === "folder") draft.skip = "Folder";
  // Older exports have no type, and a row with a name alone is a folder.
  if (type !== "" || draft.password) return;
  if (cells.filled === 1 && draft.title) draft.skip = "Folder";
  if (has("cardnumber") || has("cardholdername")) draft.kind = "card";
  else if (["fullname", "phonenumber", "address1"].some(has)) draft.kind = "identity";
}

const ROBOFORM = {
  format: "roboform-csv",
  hasOneAddress: true,
  hasShortRows: true,
  hasLongRows: true,
  ownColumns: "matchUrl rf_fields rfFieldsV2",
  adjust: adjustRoboForm,
} as const;

/** The more particular first: NordPass has all of Chrome's columns. */
const PROGRAMS: Program[] = [
  {
    format: "firefox-csv",
    columns: "url password httpRealm formActionOrigin",
    hasOneAddress: true,
    isExact: true,
  },
  { format: "bitwarden-csv", columns: "login_uri login_username login_password" },
  {
    format: "lastpass-csv",
    columns: "url password extra grouping",
    hasOneAddress: true,
    adjust: adjustLastPass,
  },
  {
    format: "proton-pass-csv",
    columns: "type name password createTime modifyTime",
    ownColumns: "autofillUrls",
    adjust: adjustProtonPass,
  },
  { format: "nordpass-csv", columns: "name url password cardholdername", adjust: adjustNordPass },
  { format: "dashlane-csv", columns: "username username2 password url", hasOneAddress: true },
  { format: "1password-csv", columns: "title url password archived tags" },
  { format: "safari-csv", columns: "title url username password otpauth", hasOneAddress: true },
  {
    format: "keepassxc-csv",
    columns: "group title password url icon lastModified",
    hasOneAddress: true,
    adjust: withoutRootGroup(/./),
    finish: withReferencesResolved,
  },
  // The older layout, which a person might also have typed.
  {
    format: "keepassxc-csv",
    columns: "group title username password url",
    hasShortRows: true,
    adjust: withoutRootGroup(/^(?:root|passwords)$/i),
    finish: withReferencesResolved,
  },
  {
    format: "keepass-csv",
    columns: "account loginName password webSite comments",
    hasOneAddress: true,
    finish: withReferencesResolved,
  },
  {
    format: "password-safe-csv",
    columns: "group/title password",
    hasShortRows: true,
    adjust: adjustPasswordSafe,
  },
  { format: "zoho-csv", columns: "secretData" },
  { ...ROBOFORM, columns: "name url matchUrl login" },
  { ...ROBOFORM, columns: "rf_fields" },
  { ...ROBOFORM, columns: "rfFieldsV2" },
  { format: "chrome-csv", columns: "name url username password", hasOneAddress: true, hasShortRows: true },
];

export const ANY_PROGRAM: Program = { format: "csv", columns: "", hasShortRows: true };

export function programOf(header: readonly string[]): Program {
  const names = new Set(header.map(fold));
  return (
    PROGRAMS.find(({ columns }) => columns.split(" ").every((name) => names.has(fold(name)))) ?? ANY_PROGRAM
  );
}
