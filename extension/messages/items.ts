import * as v from "valibot";
import type { Item, ItemInput, VaultRecord } from "../../src/item/item.ts";
import { ALL_KINDS } from "../../src/item/kinds.ts";
import type { Summary } from "../../src/item/summary.ts";
import { isObject } from "../../src/json.ts";
import type { AddCounts } from "../../src/vault/additions.ts";
import { SORT_ORDERS, type SearchResult } from "../../src/vault/catalog.ts";
import type { Stored } from "../../src/vault/records.ts";
import type { ViewCounts } from "../../src/vault/views.ts";
import { APP, count, loginId as id, PASSIVE, primaryPassword, returning, text } from "./request.ts";

/** A login or an item, as it leaves the worker. */
export type StoredRecord = Stored<VaultRecord>;

/** The store checks the fields, and names the one at fault. */
const fields = v.custom<ItemInput>(isObject);
const ids = v.array(id);
const digest = text(43);
const edit = { id, changes: fields, base: v.optional(fields) };
const flag = v.optional(v.boolean());

export const view = {
  kind: v.optional(v.picklist(ALL_KINDS)),
  favourite: flag,
  archived: flag,
  folder: v.optional(v.string()),
  tag: v.optional(v.string()),
};

export const itemRequests = {
  "items.add": returning<Item>()(APP, { item: fields }),
  "items.addMany": returning<AddCounts>()(APP, { items: v.pipe(v.array(fields), v.maxLength(250_000)) }),
  /** With `base`, the item as the editor loaded it, a field changed elsewhere gives `EditConflict`. */
  "items.update": returning<Item>()(APP, edit),
  "items.get": returning<Item>()(APP, { id }),
  "items.remove": returning()(APP, { id }),
  "items.search": returning<SearchResult>()(APP, {
    query: v.optional(text(1000), ""),
    offset: v.optional(count),
    limit: v.optional(count),
    sort: v.optional(v.picklist(SORT_ORDERS)),
    ...view,
  }),

  // The screens' own requests, for logins and items alike. A guarded record gives `PasswordNeeded`.
  "records.get": returning<StoredRecord>()(APP, { id }),
  /** For a screen that keeps a record fresh. Of a guarded one it gives only the summary. */
  "records.watch": returning<{ summary: Summary; record?: StoredRecord }>()(APP, { id }, PASSIVE),
  "records.update": returning<StoredRecord>()(APP, edit),
  "records.touch": returning()(APP, { id }),
  /** Opens a guarded record for a short while. */
  "records.confirm": returning()(APP, { id, password: primaryPassword }),
  /** The passkeys of a login or an account, or the logins and accounts of a passkey. */
  "records.related": returning<Summary[]>()(APP, { id }, PASSIVE),
  "records.counts": returning<ViewCounts>()(APP, {}, PASSIVE),
  /** All or none. An empty folder takes them out of theirs. */
  "records.mark": returning()(APP, { ids, folder: v.optional(text(1000)), favourite: flag, archived: flag }),
  "records.countPasskeys": returning<number>()(APP, { ids }),
  "records.remove": returning()(APP, { ids }),

  /** Stores content, in base64, for a record that is about to be saved. */
  "attachments.stage": returning()(APP, { digest, data: v.string() }),
  /** The content in base64. Only whoever could read the record knows the digest. */
  "attachments.read": returning<string>()(APP, { digest }),
};
