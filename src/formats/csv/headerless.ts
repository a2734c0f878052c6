import { hasScheme, looksLikeAddress } from "../drafts/addresses.ts";
import { draftFrom, labelledDraft, type Labelled, type Layout } from "../columns/cells.ts";
import { exactMeaningOf } from "../columns/names.ts";
import { newDraft, type Draft, type Source } from "../drafts/draft.ts";
import { keep } from "../drafts/labels.ts";
import { impliedKind } from "../drafts/parts.ts";
import { useSlashes } from "./folders.ts";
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

function keeperDraft(cells: string[]): Draft {
  const draft = draftFrom(KEEPER, cells.slice(0, KEEPER.roles.length));
  useSlashes(draft);
  for (const [label, value] of pairsOf(cells.slice(KEEPER.roles.length))) {
    if (!draft.totp && value.startsWith("otpauth://")) draft.totp = value;
    else keep(draft, label, value, { isUserMade: true });
  }
  return draft;
}

/** A title, then labels and values in turn, then perhaps a note. A star before a label marks a secret. */
function enpassDraft([title = "", ...rest]: string[]): Draft {
  const notes = rest.length % 2 === 1 ? (rest.at(-1) ?? "") : "";
  const starred = pairsOf(rest).map(([label, value]): Labelled => [label.trim(), value]);
  const pairs = starred.map(([label, value]): Labelled => [label.replace(/^\*/, ""), value]);
  const secrets = new Set(starred.flatMap(([label]) => (label.startsWith("*") ? label.slice(1) : [])));

  const plain = newDraft({ title, notes });
  for (const [label, value] of pairs) keep(plain, label, value);
  // Read as a sign-in, a card would lose its PIN to the password.
  const hasPassword = pairs.some(([label, value]) => value && exactMeaningOf(label)?.name === "password");
  const kind = impliedKind(plain.customFields);
  const draft = kind && !hasPassword ? plain : labelledDraft([["Title", title], ["Notes", notes], ...pairs]);
  if (kind === "card" || !hasPassword) draft.kind ??= kind;
  for (const field of draft.customFields) if (secrets.has(field.name)) field.hidden = true;
  return draft;
}

const sourceOf = (format: Source["format"], rows: CsvRow[], read: (cells: string[]) => Draft): Source => ({
  format,
  rows: rows.map(({ number, cells }) => [number, read(cells)]),
});

/** Enpass labels the values in each row, so any of its rows could pass for a header. */
export function hasLabelledRows(sample: string[][]): boolean {
  const isLabelled = (cells: string[]) => {
    const names = pairsOf(cells.slice(1)).map(([label]) => exactMeaningOf(label)?.name);
    return names.includes("password") && (names.includes("username") || names.includes("email"));
  };
  const hasStarredPassword = (cells: string[]) =>
    pairsOf(cells.slice(1)).some(
      ([label]) => label.startsWith("*") && exactMeaningOf(label)?.name === "password",
    );
  // A header may star the columns that must be filled in, but there is only one, and it holds no address.
  const starred = sample.filter(hasStarredPassword);
  if (starred.length > 1 || starred[0]?.some(hasScheme)) return true;
  return sample.filter(isLabelled).length > Math.max(1, sample.length / 3);
}

/** A spreadsheet pads each row to the widest, after which a note would pass for a label without a value. */
function withoutPadding(row: CsvRow): CsvRow {
  // Enpass quotes an empty note, which leaves the row an even number of cells wide.
  if (row.quoted.at(-1) && row.cells.length % 2 === 0) return row;
  const last = row.cells.findLastIndex((cell) => cell !== "");
  return exactMeaningOf(row.cells[last] ?? "") ? row : { ...row, cells: row.cells.slice(0, last + 1) };
}

export const readEnpassRows = (rows: CsvRow[]): Source =>
  sourceOf(
    "enpass-csv",
    rows.filter(({ cells }) => cells[1] !== "Field" || cells[2] !== "Value").map(withoutPadding),
    enpassDraft,
  );

/** Keeper writes no header. Its rows are known by their width and by where the addresses stand. */
export function readKeeperRows(rows: CsvRow[]): Source | undefined {
  const addresses = rows.map(({ cells }) => cells[KEEPER_ADDRESS] ?? "").filter(Boolean);
  const fits =
    rows.every(({ cells }) => cells.length >= KEEPER.roles.length - 1 && !hasScheme(cells[0] ?? "")) &&
    addresses.filter(looksLikeAddress).length > addresses.length / 2 &&
    (rows[0]?.cells[KEEPER_ADDRESS] === "" || looksLikeAddress(addresses[0] ?? ""));
  return fits ? sourceOf("keeper-csv", rows, keeperDraft) : undefined;
}
