import type { VaultRecord } from "../../record/record.ts";
import { summaryOf, type Summary } from "../../record/summary.ts";
import { compareText } from "../../json.ts";
import { createQueue } from "../../queue.ts";
import { fold, searchText } from "./search-text.ts";
import type { Vault } from "../vault.ts";
import { countViews, isInView, type View, type ViewCounts } from "./views.ts";

export const SORT_ORDERS = ["name", "lastUsed", "passwordChanged", "created"] as const;
export type SortOrder = (typeof SORT_ORDERS)[number];

export interface SearchOptions extends View {
  offset?: number;
  /** Defaults to 100. */
  limit?: number;
  sort?: SortOrder;
  /** Matching records with these ids come first, in this order, whether or not they are in the view. */
  first?: readonly string[];
}

export interface SearchResult {
  total: number;
  items: Summary[];
}

interface Row {
  summary: Summary;
  /** Everything searchable, folded, starting with the name that a list shows. */
  text: string;
}

function rowFor(record: VaultRecord, site: string): Row {
  const summary = summaryOf(record);
  return { summary, text: searchText(record, summary, site) };
}

const byName = (a: Row, b: Row) => compareText(a.text, b.text) || compareText(a.summary.id, b.summary.id);

const COMPARATORS: Record<SortOrder, (a: Row, b: Row) => number> = {
  name: byName,
  lastUsed: (a, b) => b.summary.timeLastUsed - a.summary.timeLastUsed || byName(a, b),
  passwordChanged: (a, b) => b.summary.timePasswordChanged - a.summary.timePasswordChanged || byName(a, b),
  created: (a, b) => b.summary.timeCreated - a.summary.timeCreated || byName(a, b),
};

/** In one pass, since it runs at every keystroke: the pinned rows, those that start with `lead`, then the rest. */
function select(
  rows: Row[],
  words: string[],
  lead: string | undefined,
  pinnedIds: readonly string[],
  isWanted: (summary: Summary) => boolean,
): Row[] {
  const positions = new Map(pinnedIds.map((id, position) => [id, position]));
  const [pinned, leading, rest]: [Row[], Row[], Row[]] = [[], [], []];
  const holdsEveryWord = ({ text }: Row) => {
    for (const word of words) if (!text.includes(word)) return false;
    return true;
  };
  for (const row of rows) {
    if (!holdsEveryWord(row)) continue;
    const position = positions.get(row.summary.id);
    if (position !== undefined) pinned[position] = row;
    else if (!isWanted(row.summary)) continue;
    else if (lead && row.text.startsWith(lead)) leading.push(row);
    else rest.push(row);
  }
  return pinned.filter(Boolean).concat(leading, rest);
}

interface Index {
  revision: number;
  buckets: Map<string, Row[]>;
  sorted: Map<SortOrder, Row[]>;
  counts?: ViewCounts;
}

const emptyIndex = (): Index => ({ revision: 0, buckets: new Map(), sorted: new Map() });

/** The search index: built on the first search, caught up bucket by bucket, and dropped on locking. */
class Catalog {
  readonly #vault: Vault;
  readonly #inTurn = createQueue();
  #index = emptyIndex();

  constructor(vault: Vault) {
    this.#vault = vault;
    vault.subscribe((event) => {
      if (event.type !== "written") this.#index = emptyIndex();
    });
  }

  #current(): Promise<Index> {
    return this.#inTurn(() =>
      this.#vault.read(async (reader) => {
        const index = this.#index;
        // Again until it is still, or a record moved during the pass could be listed twice.
        let revision = await this.#vault.revision();
        while (revision !== index.revision) {
          for await (const { name, filed } of reader.buckets(index.revision)) {
            index.buckets.set(
              name,
              filed.flatMap(({ site, entry }) => (entry.record ? rowFor(entry.record, site) : [])),
            );
            index.sorted.clear();
            index.counts = undefined;
          }
          index.revision = revision;
          revision = await this.#vault.revision();
        }
        return index;
      }),
    );
  }

  /** Finds records that hold every word of the query. In name order, names that start with it come first. */
  async search(
    query: string,
    { offset = 0, limit = 100, sort = "name", first = [], ...view }: SearchOptions,
    isInScope: (summary: Summary) => boolean,
  ): Promise<SearchResult> {
    const { buckets, sorted } = await this.#current();
    const all = sorted.get(sort) ?? [...buckets.values()].flat().sort(COMPARATORS[sort]);
    sorted.set(sort, all);

    const words = fold(query).split(/\s+/).filter(Boolean);
    const isWanted = (summary: Summary) => isInScope(summary) && isInView(summary, view);
    const rows = select(all, words, sort === "name" ? words[0] : undefined, first, isWanted);
    return {
      total: rows.length,
      items: rows.slice(offset, offset + limit).map(({ summary }) => ({ ...summary })),
    };
  }

  async counts(): Promise<ViewCounts> {
    const index = await this.#current();
    index.counts ??= countViews([...index.buckets.values()].flat().map(({ summary }) => summary));
    return index.counts;
  }
}

const catalogs = new WeakMap<Vault, Catalog>();

/** A vault has one index, for every kind of record. */
export function catalogOf(vault: Vault): Catalog {
  const catalog = catalogs.get(vault) ?? new Catalog(vault);
  catalogs.set(vault, catalog);
  return catalog;
}
