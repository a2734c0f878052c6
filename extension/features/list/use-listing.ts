import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Summary } from "../../../src/record/summary.ts";
import type { SortOrder } from "../../../src/vault/records/catalog.ts";
import type { View } from "../../../src/vault/records/views.ts";
import { onChange, send } from "../../messages/client.ts";
import { rememberOriginParts } from "../origin/use-origin-parts.ts";

export interface Search extends View {
  query: string;
  sort: SortOrder;
  /** Ids that go ahead of the rest. */
  first?: string[];
}

export interface RecordListing {
  /** The query that these rows answer. It trails the typed one by a reply, and is `undefined` before the first. */
  query?: string;
  total: number;
  /** Whether the vault holds more than logins. */
  hasItems: boolean;
  /** How many archived records the query finds, where the list leaves those out. */
  inArchive: number;
  error?: unknown;
  /** `undefined` for a row that is on its way. */
  at: (index: number) => Summary | undefined;
  /** Among the rows loaded so far; otherwise -1. */
  indexOf: (id: string | undefined) => number;
  /** As `at`, for the search as it is now, waiting if need be. */
  fetchAt: (index: number) => Promise<Summary | undefined>;
  /** Keeps these rows loaded. */
  show: (start: number, end: number) => void;
}

const PAGE_SIZE = 30;
const pageOf = (index: number) => Math.floor(index / PAGE_SIZE);

/** The rows of one search, at one moment of the vault, fetched a page at a time. */
class Pages {
  total = 0;
  hasItems = false;
  inArchive = 0;
  readonly search: Search;
  readonly #rows = new Map<number, Summary>();
  readonly #asked = new Map<number, Promise<void>>();

  constructor(search: Search) {
    this.search = search;
  }

  at(index: number): Summary | undefined {
    return this.#rows.get(index);
  }

  indexOf(id: string | undefined): number {
    for (const [index, login] of this.#rows) if (login.id === id) return index;
    return -1;
  }

  async #fetch(page: number): Promise<void> {
    const offset = page * PAGE_SIZE;
    const { total, items, origins, hasItems, inArchive } = await send("listing.page", {
      ...this.search,
      offset,
      limit: PAGE_SIZE,
    });
    rememberOriginParts(origins);
    this.total = total;
    this.hasItems = hasItems;
    this.inArchive = inArchive;
    items.forEach((login, position) => this.#rows.set(offset + position, login));
  }

  async load(start: number, end: number): Promise<void> {
    const waits = [];
    for (let page = pageOf(start); page <= pageOf(Math.max(start, end - 1)); page++) {
      const asked = this.#asked.get(page) ?? this.#fetch(page);
      this.#asked.set(page, asked);
      waits.push(asked);
    }
    await Promise.all(waits);
  }
}

/**
 * A search that follows the vault; `null` is none yet. The old rows stay until the new ones have come,
 * so nothing flickers.
 */
export function useListing(search: Search | null): RecordListing {
  const [shown, setShown] = useState<{ pages?: Pages; error?: unknown }>({});
  const latest = useRef<Pages>(null);
  const range = useRef<[start: number, end: number]>([0, 0]);

  function load(pages: Pages): void {
    pages.load(...range.current).then(
      () => latest.current === pages && setShown({ pages }),
      (error: unknown) => latest.current === pages && setShown({ error }),
    );
  }

  useLayoutEffect(() => {
    if (!search) return;
    const restart = () => {
      latest.current = new Pages(search);
      load(latest.current);
    };
    restart();
    return onChange("records", restart);
  }, [JSON.stringify(search)]);

  return {
    query: shown.pages?.search.query,
    total: shown.pages?.total ?? 0,
    hasItems: shown.pages?.hasItems ?? false,
    inArchive: shown.pages?.inArchive ?? 0,
    error: shown.error,
    at: (index) => shown.pages?.at(index),
    indexOf: (id) => shown.pages?.indexOf(id) ?? -1,
    async fetchAt(index) {
      const pages = latest.current;
      await pages?.load(index, index + 1);
      return pages?.at(index);
    },
    show(start, end) {
      range.current = [start, end];
      if (latest.current) load(latest.current);
    },
  };
}
