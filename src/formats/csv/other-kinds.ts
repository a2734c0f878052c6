import { exactMeaningOf, fold } from "../columns/names.ts";
import { newDraft, type Draft, type ImportFormat, type Row, type Source } from "../drafts/draft.ts";
import { keep, labelOf } from "../drafts/labels.ts";
import { readTable } from "./table.ts";

type Cells = Map<string, string>;

/** A table that holds no passwords, known by columns that only it has. */
interface OtherTable {
  format: ImportFormat;
  isIt: (names: string[]) => boolean;
  kindOf: (cells: Cells) => Draft["kind"];
  /** The first of these that is filled gives the title. */
  titles: string[];
  finish?: (rows: Row[]) => Row[];
}

const LINES_SEARCHED = 10;
const CHARACTERS_SEARCHED = 10_000;

const having =
  (...wanted: string[]) =>
  (names: string[]) =>
    wanted.every((name) => names.includes(name)) && !names.includes("password");

/** Dashlane has a row for a name, one for an address and so on. The first of each makes one identity to fill from. */
function joinedIdentity(rows: Row[]): Row[] {
  const types = new Set<string | undefined>();
  let joined: Draft | undefined;
  return rows.filter(([, entry]) => {
    const draft = entry as Draft;
    const type = draft.customFields.find(({ name }) => name === "Type");
    if (types.has(type?.value)) return true;
    types.add(type?.value);
    draft.customFields = draft.customFields.filter((field) => field !== type);
    joined ??= draft;
    if (joined === draft) return true;
    const section = draft.title || labelOf(type?.value ?? "");
    if (type?.value === "company") keep(joined, "Company", draft.title ?? "");
    else keep(joined, "Label", draft.title ?? "", { section });
    for (const field of draft.customFields) joined.customFields.push({ ...field, section });
    return false;
  });
}

const TABLES: OtherTable[] = [
  {
    format: "dashlane-csv",
    isIt: (names) => ["title,note", "title,note,category"].includes(names.join()),
    kindOf: () => "note",
    titles: ["title"],
  },
  {
    format: "dashlane-csv",
    isIt: having("type", "ccnumber", "routingnumber"),
    kindOf: (cells) => (cells.get("type") === "bank" ? "note" : "card"),
    titles: ["name", "accountname"],
  },
  {
    format: "dashlane-csv",
    isIt: having("type", "number", "placeofissue"),
    kindOf: () => "note",
    titles: ["type"],
  },
  {
    format: "dashlane-csv",
    isIt: having("type", "title", "firstname"),
    kindOf: () => "identity",
    titles: ["itemname"],
    finish: joinedIdentity,
  },
  {
    format: "lastpass-csv",
    isIt: having("profilename", "firstname"),
    kindOf: () => "identity",
    titles: ["profilename"],
  },
];

function readRow(table: OtherTable, header: string[], row: string[]): Draft {
  const cells: Cells = new Map(header.map((name, index) => [fold(name), row[index] ?? ""]));
  const titleName = table.titles.find((name) => cells.get(name)) ?? "";
  const title = cells.get(titleName) ?? "";
  const draft = newDraft({ kind: table.kindOf(cells), title: titleName === "type" ? labelOf(title) : title });
  for (const [index, value] of row.entries()) {
    const name = header[index] ?? `Column ${index + 1}`;
    const key = fold(name);
    const isSaid = key === "type" ? draft.kind === "card" || titleName === key : key === titleName;
    if (key === "note" || key === "notes") draft.notes = value;
    else if (key === "category") draft.folder = value;
    // An unnamed card goes by the name on it, which is still its holder.
    else if (!isSaid || key === "accountname")
      keep(draft, labelOf(name), value, { hidden: key === "number" });
  }
  if (draft.kind === "identity")
    draft.title ||= [cells.get("firstname"), cells.get("lastname")].join(" ").trim();
  return draft;
}

const tableHeadedBy = (cells: string[]) => TABLES.find(({ isIt }) => isIt(cells.map(fold)));

/** Dashlane's notes, cards, documents and personal details, and LastPass's form fills. */
export function readOtherKinds(text: string): Source | undefined {
  const firstLines = text.slice(0, CHARACTERS_SEARCHED).split(/[\r\n]+/, LINES_SEARCHED);
  if (!firstLines.some((line) => tableHeadedBy(line.split(/[,;\t|]/)))) return undefined;
  const { rows } = readTable(text, { hasHeader: false });
  const at = rows.slice(0, LINES_SEARCHED).findIndex(({ cells }) => tableHeadedBy(cells));
  const header = rows[at]?.cells.map((name) => name.trim()) ?? [];
  const table = tableHeadedBy(header);
  // Under a header with passwords, such a row is an entry.
  const isBelowHeader = rows
    .slice(0, at)
    .some(({ cells }) => cells.some((cell) => exactMeaningOf(cell)?.name === "password"));
  if (!table || isBelowHeader) return undefined;
  const read = rows.slice(at + 1).map(({ number, cells }): Row => [
    number,
    readRow(
      table,
      header,
      cells.map((cell) => cell.trim()),
    ),
  ]);
  return { format: table.format, rows: table.finish?.(read) ?? read };
}
