import * as v from "valibot";
import type { Item, ItemInput, VaultRecord } from "../../src/record/record.ts";
import { ALL_KINDS } from "../../src/record/kinds/index.ts";
import type { Summary } from "../../src/record/summary.ts";
import { isObject } from "../../src/json.ts";
import type { AddCounts } from "../../src/vault/records/additions.ts";
import { SORT_ORDERS, type SearchResult } from "../../src/vault/records/catalog.ts";
import type { Stored } from "../../src/vault/records/records.ts";
import type { ViewCounts } from "../../src/vault/records/views.ts";
import { APP, count, recordId as id, PASSIVE, primaryPassword, defineRequest, text } from "./request.ts";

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
  "items.add": defineRequest<Item>()(APP, { item: fields }),
  "items.addMany": defineRequest<AddCounts>()(APP, { items: v.pipe(v.array(fields), v.maxLength(250_000)) }),
  /** With `base`, the item as the editor loaded it, a field changed elsewhere gives `EditConflict`. */
  "items.update": defineRequest<Item>()(APP, edit),
  "items.get": defineRequest<Item>()(APP, { id }),
  "items.remove": defineRequest()(APP, { id }),
  "items.search": defineRequest<SearchResult>()(APP, {
    query: v.optional(text(1000), ""),
    offset: v.optional(count),
    limit: v.optional(count),
    sort: v.optional(v.picklist(SORT_ORDERS)),
    ...view,
  }),

  // The screens' own requests, for logins and items alike. A guarded record gives `PasswordNeeded`.
  "records.get": defineRequest<StoredRecord>()(APP, { id }),
  /** For a screen that keeps a record fresh. Of a guarded one it gives only the summary. */
  "records.watch": defineRequest<{ summary: Summary; record?: StoredRecord }>()(APP, { id }, PASSIVE),
  "records.update": defineRequest<StoredRecord>()(APP, edit),
  "records.touch": defineRequest()(APP, { id }),
  /** Opens a guarded record for a short while. */
  "records.confirm": defineRequest()(APP, { id, password: primaryPassword }),
  /** The passkeys of a login or an account, or the logins and accounts of a passkey. */
  "records.related": defineRequest<Summary[]>()(APP, { id }, PASSIVE),
  "records.counts": defineRequest<ViewCounts>()(APP, {}, PASSIVE),
  /** All or none. An empty folder takes them out of theirs. */
  "records.mark": defineRequest()(APP, {
    ids,
    folder: v.optional(text(1000)),
    favourite: flag,
    archived: flag,
  }),
  "records.countPasskeys": defineRequest<number>()(APP, { ids }),
  "records.remove": defineRequest()(APP, { ids }),

  /** Stores content, in base64, for a record that is about to be saved. */
  "attachments.stage": defineRequest()(APP, { digest, data: v.string() }),
  /** The content in base64. Only whoever could read the record knows the digest. */
  "attachments.read": defineRequest<string>()(APP, { digest }),
};
