import { compareText } from "../json.ts";
import type { Login } from "../login/record.ts";
import { summarize, type LoginSummary } from "../login/summary.ts";
import { createQueue } from "../queue.ts";
import { displayHost } from "../url/display.ts";
import type { Vault } from "./vault.ts";

export const SORT_ORDERS = ["name", "lastUsed", "passwordChanged", "created"] as const;
export type SortOrder = (typeof SORT_ORDERS)[number];

export interface SearchOptions {
  offset?: number;
  /** Defaults to 100. */
  limit?: number;
  sort?: SortOrder;
  /** Matching logins with these ids come first, in this order. */
  first?: readonly string[];
}

export interface SearchResult {
  total: number;
  items: LoginSummary[];
}

interface Card {
  summary: LoginSummary;
  /** Everything searchable, folded, starting with the name that a list shows. */
  text: string;
}

const SEARCHED_NOTE_LENGTH = 500;

const fold = (text: string) =>
  (/[^\0-\x7f]/.test(text) ? text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "") : text).toLowerCase();

function cardFor(login: Login, site: string): Card {
  const summary = summarize(login);
  const { title, displayOrigin, origin, username, httpRealm, folder } = summary;
  const name = title || (displayOrigin && displayHost(site));
  const punycode = displayOrigin && origin !== displayOrigin ? origin : "";
  const notes = login.notes?.slice(0, SEARCHED_NOTE_LENGTH);
  const parts = [name, username, displayOrigin, punycode, httpRealm, folder, notes, ...(login.alsoOn ?? [])];
  return { summary, text: fold(parts.filter(Boolean).join("\n")) };
}

const byName = (a: Card, b: Card) => compareText(a.text, b.text) || compareText(a.summary.id, b.summary.id);

const COMPARATORS: Record<SortOrder, (a: Card, b: Card) => number> = {
  name: byName,
  lastUsed: (a, b) => b.summary.timeLastUsed - a.summary.timeLastUsed || byName(a, b),
  passwordChanged: (a, b) => b.summary.timePasswordChanged - a.summary.timePasswordChanged || byName(a, b),
  created: (a, b) => b.summary.timeCreated - a.summary.timeCreated || byName(a, b),
};

/** In one pass, since it runs at every keystroke: the pinned cards, those that start with `lead`, then the rest. */
function select(
  cards: Card[],
  words: string[],
  lead: string | undefined,
  pinnedIds: readonly string[],
): Card[] {
  const places = new Map(pinnedIds.map((id, place) => [id, place]));
  const [pinned, leading, rest]: [Card[], Card[], Card[]] = [[], [], []];
  const holdsEveryWord = ({ text }: Card) => {
    for (const word of words) if (!text.includes(word)) return false;
    return true;
  };
  for (const card of cards) {
    if (!holdsEveryWord(card)) continue;
    const place = places.get(card.summary.id);
    if (place !== undefined) pinned[place] = card;
    else if (lead && card.text.startsWith(lead)) leading.push(card);
    else rest.push(card);
  }
  return pinned.filter(Boolean).concat(leading, rest);
}

interface Index {
  revision: number;
  buckets: Map<string, Card[]>;
  sorted: Map<SortOrder, Card[]>;
}

const emptyIndex = (): Index => ({ revision: 0, buckets: new Map(), sorted: new Map() });

/** The search index: built on the first search, caught up bucket by bucket, and dropped on locking. */
export class Catalog {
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
        // Again until it is still, or a login moved during the pass could be listed twice.
        for (let revision; (revision = await this.#vault.revision()) !== index.revision;) {
          for await (const { name, filed } of reader.buckets(index.revision)) {
            index.buckets.set(
              name,
              filed.flatMap(({ site, entry }) => (entry.login ? cardFor(entry.login, site) : [])),
            );
            index.sorted.clear();
          }
          index.revision = revision;
        }
        return index;
      }),
    );
  }

  /** Finds logins that hold every word of the query. In name order, names that start with it come first. */
  async search(
    query: string,
    { offset = 0, limit = 100, sort = "name", first = [] }: SearchOptions,
  ): Promise<SearchResult> {
    const { buckets, sorted } = await this.#current();
    const all = sorted.get(sort) ?? [...buckets.values()].flat().sort(COMPARATORS[sort]);
    sorted.set(sort, all);

    const words = fold(query).split(/\s+/).filter(Boolean);
    const cards = select(all, words, sort === "name" ? words[0] : undefined, first);
    return {
      total: cards.length,
      items: cards.slice(offset, offset + limit).map(({ summary }) => ({ ...summary })),
    };
  }
}
