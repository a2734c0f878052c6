import { fold } from "../columns/names.ts";
import type { ImportFormat, Item } from "../item.ts";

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
  adjust?: (item: Item) => void;
}

/** KeePassXC names the bin in the user's language. */
const RECYCLE_BINS = new Set(
  `Recycle Bin, Papierkorb, Corbeille, Papelera, Papelera de reciclaje, Cestino, Lixeira, Reciclagem, Prullenbak,
  Papperskorg, Papirkurv, Roskakori, Kosz, Koš, Lomtár, Coș de gunoi, Geri Dönüşüm Kutusu, Корзина, Смітник, 回收站,
  回收桶, ゴミ箱, ごみ箱, 휴지통`
    .split(",")
    .map(fold),
);

export function useSlashes(item: Item): void {
  item.folder = item.folder?.replaceAll("\\", "/");
}

/** Every path starts with the root group, which is no folder. */
const withoutRootGroup = (isRoot: RegExp) => (item: Item) => {
  const groups = item.folder?.split("/") ?? [];
  if (groups.some((group) => RECYCLE_BINS.has(fold(group)))) item.skip = "Deleted";
  if (isRoot.test(groups[0] ?? "")) item.folder = groups.slice(1).join("/");
};

function adjustLastPass(item: Item): void {
  useSlashes(item);
  if (item.folder === "(none)") item.folder = "";
  if (!/^http:\/\/(?:sn|group)\/?$/i.test(item.addresses[0] ?? "")) return;
  item.addresses = [];
  item.isOtherKind = true;
}

function adjustPasswordSafe(item: Item): void {
  const path = item.title?.split(".") ?? [];
  // A dot separates groups, so the export writes » for a dot in the title and for a line break in the notes.
  item.title = path.pop()?.replaceAll("»", ".");
  item.folder = path.join("/");
  item.notes = item.notes?.replaceAll("»", "\n");
}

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
  { format: "proton-pass-csv", columns: "type name password createTime modifyTime" },
  { format: "nordpass-csv", columns: "name url password cardholdername" },
  { format: "dashlane-csv", columns: "username username2 password url", hasOneAddress: true },
  { format: "1password-csv", columns: "title url password archived tags" },
  { format: "safari-csv", columns: "title url username password otpauth", hasOneAddress: true },
  {
    format: "keepassxc-csv",
    columns: "group title password url icon lastModified",
    hasOneAddress: true,
    adjust: withoutRootGroup(/./),
  },
  // The older layout, which a person might also have typed.
  {
    format: "keepassxc-csv",
    columns: "group title username password url",
    hasShortRows: true,
    adjust: withoutRootGroup(/^(?:root|passwords)$/i),
  },
  { format: "keepass-csv", columns: "account loginName password webSite comments", hasOneAddress: true },
  {
    format: "password-safe-csv",
    columns: "group/title password",
    hasShortRows: true,
    adjust: adjustPasswordSafe,
  },
  { format: "zoho-csv", columns: "secretData" },
  {
    format: "roboform-csv",
    columns: "name url matchUrl login pwd",
    hasOneAddress: true,
    hasShortRows: true,
    hasLongRows: true,
    adjust: (item) => void (item.folder = item.folder?.replace(/^\//, "")),
  },
  { format: "chrome-csv", columns: "name url username password", hasOneAddress: true, hasShortRows: true },
];

export const ANY_PROGRAM: Program = { format: "csv", columns: "", hasShortRows: true };

export function programOf(header: readonly string[]): Program {
  const names = new Set(header.map(fold));
  return (
    PROGRAMS.find(({ columns }) => columns.split(" ").every((name) => names.has(fold(name)))) ?? ANY_PROGRAM
  );
}
