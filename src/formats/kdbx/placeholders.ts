import { base64, hex } from "@scure/base";
import { PLACEHOLDER } from "../escapes.ts";

/** An entry as references see it. `uuid` is in base64. */
export interface Referable {
  uuid: string;
  fields: ReadonlyMap<string, { value: string }>;
}

const FIELDS: Record<string, string> = { T: "Title", U: "UserName", P: "Password", A: "URL", N: "Notes" };
export const STANDARD_FIELDS = Object.values(FIELDS);
// References can multiply a value, or go round in a circle. These end both, and the first is KeePassXC's own limit.
const DEEPEST_CHAIN = 10;
const MOST_STEPS = 200;
const LONGEST_GROWTH = 100_000;
const LONGEST_GROWTH_IN_ALL = 100_000_000;

const idOf = ({ uuid }: Referable) => (/^[\w+/]{22}==$/.test(uuid) ? hex.encode(base64.decode(uuid)) : "");

/** The values by which `{REF:…@letter:…}` finds an entry. */
function searchedValues(entry: Referable, letter: string): string[] {
  if (letter === "I") return [idOf(entry)];
  const isSearched = (name: string) =>
    letter === "O" ? !STANDARD_FIELDS.includes(name) : name === FIELDS[letter];
  return [...entry.fields].flatMap(([name, { value }]) => (isSearched(name) ? value : []));
}

/** Resolves `{REF:P@I:…}`, `{S:Name}` and `{USERNAME}`, as KeePassXC does when it fills or copies a field. */
export class Placeholders {
  readonly #entries: readonly Referable[];
  readonly #indexes = new Map<string, Map<string, Referable>>();
  #steps = 0;
  #growth = 0;
  #growthInAll = 0;
  #isWhole = true;

  constructor(entries: readonly Referable[]) {
    this.#entries = entries;
  }

  #find(letter: string, wanted: string): Referable | undefined {
    let index = this.#indexes.get(letter);
    if (!index) {
      // Reversed, so that the first of several stands.
      const found = this.#entries.flatMap((entry) =>
        searchedValues(entry, letter).map((value) => [value, entry] as const),
      );
      index = new Map(found.reverse());
      this.#indexes.set(letter, index);
    }
    return index.get(letter === "I" ? wanted.toLowerCase() : wanted);
  }

  /** The entry that a placeholder points to, and the value there. */
  #target(entry: Referable, [wanted, searched, text, custom, own]: (string | undefined)[]) {
    if (custom !== undefined) return { holder: entry, value: entry.fields.get(custom)?.value };
    const holder = own ? entry : this.#find(searched?.toUpperCase() ?? "", text ?? "");
    if (holder && wanted?.toUpperCase() === "I") return { holder, value: idOf(holder).toUpperCase() };
    const name = STANDARD_FIELDS.find((field) => field.toUpperCase() === own?.toUpperCase());
    return {
      holder,
      value: holder?.fields.get(name ?? FIELDS[wanted?.toUpperCase() ?? ""] ?? "")?.value ?? "",
    };
  }

  #isAffordable(value: string, depth: number): boolean {
    this.#steps++;
    if (depth >= DEEPEST_CHAIN || this.#steps > MOST_STEPS || this.#growth + value.length > LONGEST_GROWTH)
      return false;
    this.#growth += value.length;
    this.#growthInAll += value.length;
    return this.#growthInAll <= LONGEST_GROWTH_IN_ALL;
  }

  #expand(text: string, entry: Referable, depth: number): string {
    return text.replace(PLACEHOLDER, (whole, ...groups: (string | undefined)[]) => {
      const { holder, value } = this.#target(entry, groups);
      if (holder && value !== undefined && this.#isAffordable(value, depth))
        return this.#expand(value, holder, depth + 1);
      this.#isWhole = false;
      return whole;
    });
  }

  /** Each of the entry's values. One that cannot be resolved in full stays as written. */
  resolved(entry: Referable): { values: Map<string, string>; isWhole: boolean } {
    const values = new Map<string, string>();
    let isWhole = true;
    for (const [name, { value }] of entry.fields) {
      [this.#steps, this.#growth, this.#isWhole] = [0, 0, true];
      const expanded = this.#expand(value, entry, 0);
      values.set(name, this.#isWhole ? expanded : value);
      isWhole &&= this.#isWhole;
    }
    return { values, isWhole };
  }
}
