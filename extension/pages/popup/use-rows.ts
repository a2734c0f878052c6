import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Summary } from "../../../src/record/summary.ts";
import type { TabLogin } from "../../messages/tab.ts";
import { useListing, type RecordListing } from "../../features/list/use-listing.ts";
import type { ActiveTab } from "./active-tab.ts";

export interface Rows {
  listing: RecordListing;
  isSearching: boolean;
  count: number;
  /** How many of the first rows stand apart as this site's. None do in a search. */
  siteCount: number;
  /** The row that Enter acts on, or -1. */
  active: number;
  setActive: (index: number) => void;
  loginAt: (index: number) => Summary | undefined;
  /** How a login stands with the tab, if it is one of this site's. */
  entryOf: (login: Summary) => TabLogin | undefined;
  /** The active row for the text as typed, which the rows on screen may not have caught up with. */
  fetchActive: () => Promise<Summary | undefined>;
}

/**
 * One numbered run of rows: this site's logins, then the others. The first come from the tab and are
 * painted before the rest are asked for, so they never wait for the whole vault to be read.
 */
export function useRows(tab: ActiveTab | null | undefined, typed: string): Rows {
  const query = typed.trim();
  const own = tab?.own ?? [];
  const entries = useMemo(() => new Map(own.map((entry) => [entry.login.id, entry])), [tab]);
  const first = [...entries.keys()];

  const [isSitePainted, setSitePainted] = useState(false);
  useEffect(() => setSitePainted(tab !== undefined), [tab === undefined]);
  const listing = useListing(
    isSitePainted || tab === null || query ? { query, sort: "name", first, archived: false } : null,
  );

  const [moved, setMoved] = useState<number>();
  useLayoutEffect(() => setMoved(undefined), [query]);
  const awaited = Math.max(0, first.indexOf(tab?.awaitingConfirmation?.login.id ?? ""));
  // With nothing typed and nothing for this site, Enter should not open whichever site sorts first.
  const restingRow = own.length > 0 ? awaited : -1;

  const isSearching = Boolean(listing.query);
  const siteCount = isSearching ? 0 : own.length;
  const count = Math.max(listing.total, siteCount);

  return {
    listing,
    isSearching,
    count,
    siteCount,
    active: Math.min(moved ?? (isSearching ? 0 : restingRow), count - 1),
    setActive: setMoved,
    loginAt: (index) => (index < siteCount ? own[index]?.login : listing.at(index)),
    entryOf: ({ id }) => entries.get(id),
    async fetchActive() {
      if (query) return listing.fetchAt(moved ?? 0);
      const index = moved ?? restingRow;
      return index < 0 ? undefined : (own[index]?.login ?? listing.fetchAt(index));
    },
  };
}
