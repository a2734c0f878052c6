import type { SearchOptions, SearchResult } from "../../../src/vault/catalog.ts";
import { logins } from "../store.ts";

/** A page of a search in which the logins named by `first` come ahead of the others, in that order. */
export async function searchPinning(
  query: string,
  { first, offset, limit, sort }: Required<SearchOptions> & { first: string[] },
): Promise<SearchResult> {
  if (first.length === 0) return logins.search(query, { offset, limit, sort });
  const { total, items } = await logins.search(query, { sort, limit: Infinity });
  const rank = new Map(first.map((id, position) => [id, position]));
  const pinned = items.filter(({ id }) => rank.has(id));
  pinned.sort((a, b) => (rank.get(a.id) ?? 0) - (rank.get(b.id) ?? 0));
  const others = items.slice(0, offset + limit + pinned.length).filter(({ id }) => !rank.has(id));
  return { total, items: [...pinned, ...others].slice(offset, offset + limit) };
}
