import { hasScheme, looksLikeAddress } from "../addresses.ts";
import { itemFrom, labelledItem, type Labelled, type Layout } from "../columns/cells.ts";
import { exactMeaningOf } from "../columns/names.ts";
import { addField, type Item, type Source } from "../item.ts";
import { useSlashes } from "./programs.ts";
import type { CsvRow } from "./rows.ts";

const KEEPER: Layout = {
  header: ["Folder", "Title", "Login", "Password", "Website address", "Notes", "Shared folder"],
  roles: ["folder", "title", "username", "password", "address", "notes", "custom"],
  hasOneAddress: true,
};
const KEEPER_ADDRESS = KEEPER.roles.indexOf("address");

const pairsOf = (cells: string[]): Labelled[] =>
  cells.flatMap((label, index) =>
    index % 2 === 0 && index + 1 < cells.length ? [[label, cells[index + 1] ?? ""] as const] : [],
  );

function keeperItem(cells: string[]): Item {
  const item = itemFrom(KEEPER, cells.slice(0, KEEPER.roles.length));
  useSlashes(item);
  for (const [label, value] of pairsOf(cells.slice(KEEPER.roles.length))) {
    if (!item.totp && value.startsWith("otpauth://")) item.totp = value;
    else addField(item, label, value);
  }
  return item;
}

/** A title, then labels and values in turn, then perhaps a note. */
function enpassItem([title = "", ...rest]: string[]): Item {
  const note = rest.length % 2 === 1 ? (rest.at(-1) ?? "") : "";
  return labelledItem([["Title", title], ["Notes", note], ...pairsOf(rest)]);
}

const sourceOf = (format: Source["format"], rows: CsvRow[], read: (cells: string[]) => Item): Source => ({
  format,
  rows: rows.map(({ number, cells }) => [number, read(cells)]),
});

/** Enpass labels the values in each row, so any of its rows could pass for a header. */
export function hasLabelledRows(sample: string[][]): boolean {
  const isLabelled = (cells: string[]) => {
    const names = pairsOf(cells.slice(1)).map(([label]) => exactMeaningOf(label)?.name);
    return names.includes("password") && (names.includes("username") || names.includes("email"));
  };
  return sample.filter(isLabelled).length > Math.max(1, sample.length / 3);
}

export const readEnpassRows = (rows: CsvRow[]): Source =>
  sourceOf(
    "enpass-csv",
    rows.filter(({ cells }) => cells[1] !== "Field" || cells[2] !== "Value"),
    enpassItem,
  );

/** Keeper writes no header. Its rows are known by their width and by where the addresses stand. */
export function readKeeperRows(rows: CsvRow[]): Source | undefined {
  const addresses = rows.map(({ cells }) => cells[KEEPER_ADDRESS] ?? "").filter(Boolean);
  const fits =
    rows.every(({ cells }) => cells.length >= KEEPER.roles.length - 1 && !hasScheme(cells[0] ?? "")) &&
    addresses.filter(looksLikeAddress).length > addresses.length / 2 &&
    (rows[0]?.cells[KEEPER_ADDRESS] === "" || looksLikeAddress(addresses[0] ?? ""));
  return fits ? sourceOf("keeper-csv", rows, keeperItem) : undefined;
}
