import * as v from "valibot";
import type { Verdict } from "../../src/login/match.ts";
import type { OriginParts } from "../../src/url/display.ts";
import type { GuessedAddress } from "../../src/url/guess.ts";
import { SORT_ORDERS, type SearchResult } from "../../src/vault/records/catalog.ts";
import { view } from "./records.ts";
import { APP, count, recordId, PASSIVE, defineRequest, text } from "./request.ts";

export type SplitOrigins = [origin: string, parts: OriginParts][];

export interface Listing extends SearchResult {
  origins: SplitOrigins;
  /** Whether the vault holds anything but logins in use, which decides what a list calls its rows. */
  hasItems: boolean;
  /** How many archived records the query finds, where the list leaves those out. */
  inArchive: number;
}

export interface Comparison {
  verdict: Verdict;
  saved: OriginParts;
  page: OriginParts;
  /** Whether the login would be filled here with the page's origin in its `alsoOn`. */
  alsoOnHelps: boolean;
}

const ANY_PAGE = ["app", "overlay"] as const;
const ids = v.array(recordId);
const search = { query: text(1000), sort: v.picklist(SORT_ORDERS), ...view };
const draftName = text(200);

export const editingRequests = {
  "origins.split": defineRequest<SplitOrigins>()(ANY_PAGE, { origins: v.array(v.string()) }, PASSIVE),
  /** The origin that a person meant by each address, or `null`. */
  "origins.guess": defineRequest<(string | null)[]>()(APP, { addresses: v.array(v.string()) }),
  "addresses.guess": defineRequest<(GuessedAddress | null)[]>()(
    APP,
    { addresses: v.array(v.string()) },
    PASSIVE,
  ),

  /** One page of a search through records of every kind, with those in `first` ahead of the others. */
  "listing.page": defineRequest<Listing>()(
    APP,
    { ...search, offset: count, limit: count, first: v.optional(ids, []) },
    PASSIVE,
  ),
  /** The ids of a stretch of a search, for selecting rows that were never drawn. */
  "listing.ids": defineRequest<string[]>()(APP, { ...search, offset: count, limit: count }),
  /** Puts off the idle lock. Screens reload by themselves when the vault changes, so their reads must not. */
  "activity.note": defineRequest()(APP, {}),

  "logins.compare": defineRequest<Comparison>()(
    APP,
    { id: recordId, origin: v.string(), action: v.nullable(v.string()), url: v.optional(v.string()) },
    PASSIVE,
  ),

  /** What an editor held, as its own JSON. It lasts until the browser closes. */
  /** The names of the drafts that are kept, the last written first. */
  "draft.list": defineRequest<string[]>()(APP, {}, PASSIVE),
  "draft.get": defineRequest<string | null>()(APP, { name: draftName }, PASSIVE),
  "draft.set": defineRequest()(APP, { name: draftName, json: v.nullable(text(2_000_000)) }),

  /** A secret starts the countdown to clearing the clipboard; anything else has replaced it, and stops it. */
  "clipboard.copied": defineRequest<{ clearsInSeconds: number }>()(APP, { isSecret: v.boolean() }),
};
