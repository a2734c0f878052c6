import * as v from "valibot";
import type { LoginInput, StoredLogin } from "../../src/login/login.ts";
import type { Item, ItemInput } from "../../src/record/record.ts";
import type { AddCounts } from "../../src/vault/records/additions.ts";
import { SORT_ORDERS, type SearchResult } from "../../src/vault/records/catalog.ts";
import { edit, fieldsOf, ids, view } from "./records.ts";
import { APP, count, defineRequest, GUARDS_ITSELF, PASSIVE, recordId as id, text } from "./request.ts";

const login = fieldsOf<LoginInput>();
const item = fieldsOf<ItemInput>();
const many = <Schema extends v.GenericSchema>(one: Schema) => v.pipe(v.array(one), v.maxLength(250_000));

const search = {
  query: v.optional(text(1000), ""),
  offset: v.optional(count),
  limit: v.optional(count),
  sort: v.optional(v.picklist(SORT_ORDERS)),
};

/** The public views of the record requests: `logins.*` see only logins, and `items.*` every other kind. */
export const recordViewRequests = {
  "logins.add": defineRequest<StoredLogin>()(APP, { login }, GUARDS_ITSELF),
  "logins.addMany": defineRequest<AddCounts>()(APP, { logins: many(login) }),
  "logins.get": defineRequest<StoredLogin>()(APP, { id }, GUARDS_ITSELF),
  "logins.watch": defineRequest<StoredLogin>()(APP, { id }, PASSIVE),
  "logins.update": defineRequest<StoredLogin>()(APP, edit, GUARDS_ITSELF),
  "logins.touch": defineRequest()(APP, { id }),
  "logins.remove": defineRequest()(APP, { id }),
  "logins.search": defineRequest<SearchResult>()(APP, search),
  // Earlier names of `records.remove` and `records.mark`, so these two take records of any kind.
  "logins.removeMany": defineRequest()(APP, { ids }),
  "logins.moveToFolder": defineRequest()(APP, { ids, folder: text(1000) }),

  "items.add": defineRequest<Item>()(APP, { item }, GUARDS_ITSELF),
  "items.addMany": defineRequest<AddCounts>()(APP, { items: many(item) }),
  "items.get": defineRequest<Item>()(APP, { id }, GUARDS_ITSELF),
  "items.update": defineRequest<Item>()(APP, edit, GUARDS_ITSELF),
  "items.remove": defineRequest()(APP, { id }),
  "items.search": defineRequest<SearchResult>()(APP, { ...search, ...view }),
};
