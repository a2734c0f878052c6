import { hasScheme, looksLikeAddress, looksLikeEmail } from "../drafts/addresses.ts";
import { meaningOf, PARTIAL, type Meaning } from "./names.ts";
import { YES_OR_NO, type ColumnName } from "./words.ts";

export type ColumnRole =
  Exclude<ColumnName, "secret" | "account" | "id" | "place" | "description"> | "custom" | "guessedUsername";

export interface Columns {
  roles: ColumnRole[];
  /** False when a person has to say which column is which. */
  isClear: boolean;
}

interface Column {
  meaning: Meaning | undefined;
  /** Some of its values, none blank. */
  values: string[];
  role?: ColumnRole;
}

const ONE_OF_A_KIND = [
  "username",
  "email",
  "title",
  "notes",
  "totp",
  "folder",
  "timeCreated",
  "timePasswordChanged",
  "timeLastUsed",
  "timesUsed",
  "httpRealm",
  "formActionOrigin",
  "usernameField",
  "passwordField",
  "guid",
  "labelledLines",
  "kind",
  "deleted",
  "favourite",
  "archived",
  "reprompt",
  "tags",
  "expires",
] as const;
const REPEATABLE = ["address", "site", "earlierPassword", "fields", "ignored"] as const;

const mostly = ({ values }: Column, test: (value: string) => boolean) =>
  values.filter(test).length > values.length / 2;
const isSerial = (value: string) => /^(?:\d{1,5}|\{?[\da-f-]{32,36}\}?)$/i.test(value);
const isOneWord = (value: string) => !/\s/.test(value) && !isSerial(value);

class Assignment {
  readonly columns: Column[];

  constructor(columns: Column[]) {
    this.columns = columns;
  }

  has(...roles: ColumnRole[]): boolean {
    return this.columns.some(({ role }) => role && roles.includes(role));
  }

  /** The columns without a role that go by one of these names, the surest first. */
  free(...names: (ColumnName | undefined)[]): Column[] {
    return this.columns
      .filter(({ role, meaning }) => !role && names.includes(meaning?.name))
      .sort((a, b) => (a.meaning?.doubt ?? 0) - (b.meaning?.doubt ?? 0));
  }

  /** Gives the role to the first candidate, unless a column has it already. */
  give(role: ColumnRole, [column]: Column[]): void {
    if (column && !this.has(role)) column.role = role;
  }
}

/** Returns false when there is no password column, or two with an equal claim. */
function assignPassword(table: Assignment): boolean {
  // "Password page" and "Password set?" hold the word, but their values say otherwise.
  const isDisproved = (column: Column) =>
    column.meaning?.doubt === PARTIAL && mostly(column, (value) => hasScheme(value) || YES_OR_NO.test(value));
  const named = table.free("password").filter((column) => !isDisproved(column));
  const candidates = named.length > 0 ? named : table.free("secret");
  const [first, second] = candidates;
  table.give("password", candidates);
  if (!first || !second || first.meaning?.doubt !== second.meaning?.doubt) return Boolean(first);
  return second.values.length === 0 || first.values.join("\n") === second.values.join("\n");
}

function assignAddresses(table: Assignment): void {
  for (const column of table.free("place")) if (mostly(column, looksLikeAddress)) column.role = "address";
  const holdsAddresses = (column: Column) =>
    column.role === "address" || (column.role === "site" && mostly(column, looksLikeAddress));
  if (table.columns.some(holdsAddresses)) return;
  const unnamed = table.free(undefined).filter((column) => mostly(column, looksLikeAddress));
  const isCertain = (value: string) => hasScheme(value) || value.startsWith("www.");
  const misnamed = table.free("username", "account", "title").filter((column) => mostly(column, isCertain));
  // A dotted word under an unknown name may be a username, unless another column is that.
  const hasUsername = table.free("username", "email", "account").length > 0;
  table.give("address", [
    ...unnamed.filter((column) => hasUsername || mostly(column, isCertain)),
    ...misnamed,
  ]);
}

/** Returns false when several columns might be the username. */
function assignUsername(table: Assignment): boolean {
  const hasUsername = () => table.has("username", "email");
  const isNamed = table.has("address", "site", "title");
  const accounts = table.free("account");
  if (!table.has("username") && (table.has("title") || !table.has("email"))) {
    const isUsername = (column: Column) =>
      mostly(column, looksLikeEmail) || !isNamed || !mostly(column, (value) => /\s/.test(value));
    const ids = table.free("id").filter((column) => !mostly(column, isSerial));
    table.give("username", [...ids, ...accounts.filter(isUsername)]);
  }
  if (hasUsername() || table.has("labelledLines")) return true;

  const others = table.free(undefined, "place");
  const titles = table.columns.filter(({ role }) => role === "title" && table.has("address", "site"));
  table.give(
    "username",
    [...others, ...titles].filter((column) => mostly(column, looksLikeEmail)),
  );
  if (hasUsername() || !table.has("address", "site")) return true;
  const candidates = others.filter((column) => mostly(column, isOneWord));
  table.give("guessedUsername", candidates);
  return candidates.length < 2;
}

/** Works out each column's role from its name and, where a name has several meanings, from its values. */
export function assignRoles(header: readonly string[], sample: readonly (readonly string[])[]): Columns {
  const table = new Assignment(
    header.map((name, index) => ({
      meaning: meaningOf(name),
      values: sample.map((cells) => cells[index]?.trim() ?? "").filter(Boolean),
    })),
  );
  const isPasswordClear = assignPassword(table);
  for (const name of REPEATABLE) for (const column of table.free(name)) column.role = name;
  assignAddresses(table);
  for (const name of ONE_OF_A_KIND) table.give(name, table.free(name));
  const isUsernameClear = assignUsername(table);
  table.give("title", table.free("account"));
  if (table.has("notes") || !table.has("address", "site")) table.give("title", table.free("description"));
  table.give("notes", table.free("description"));
  for (const column of table.free("id")) if (mostly(column, isSerial)) column.role = "ignored";

  return {
    roles: table.columns.map(({ role }) => role ?? "custom"),
    isClear: (isPasswordClear || table.has("labelledLines")) && isUsernameClear,
  };
}
