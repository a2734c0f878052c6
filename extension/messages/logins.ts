import * as v from "valibot";
import { isObject } from "../../src/json.ts";
import type { LoginInput, StoredLogin } from "../../src/login/record.ts";
import type { LoginSummary } from "../../src/login/summary.ts";
import { SORT_ORDERS, type SearchResult } from "../../src/vault/catalog.ts";
import type { AddCounts } from "../../src/vault/additions.ts";
import type { TrashedRecord } from "../../src/vault/trash.ts";
import { APP, count, loginId, PASSIVE, returning, text } from "./request.ts";

/** The store checks the fields, and names the one at fault. */
export const loginInput = v.custom<LoginInput>(isObject);
const ids = v.array(loginId);

export const loginRequests = {
  "logins.add": returning<StoredLogin>()(APP, { login: loginInput }),
  "logins.addMany": returning<AddCounts>()(APP, {
    logins: v.pipe(v.array(loginInput), v.maxLength(250_000)),
  }),
  /** With `base`, the record as the editor loaded it, a field changed elsewhere gives `EditConflict`. */
  "logins.update": returning<StoredLogin>()(APP, {
    id: loginId,
    changes: loginInput,
    base: v.optional(loginInput),
  }),
  "logins.get": returning<StoredLogin>()(APP, { id: loginId }),
  "logins.remove": returning()(APP, { id: loginId }),
  "logins.removeMany": returning()(APP, { ids }),
  "logins.touch": returning()(APP, { id: loginId }),
  "logins.search": returning<SearchResult>()(APP, {
    query: v.optional(text(1000), ""),
    offset: v.optional(count),
    limit: v.optional(count),
    sort: v.optional(v.picklist(SORT_ORDERS)),
  }),
  "duplicates.find": returning<LoginSummary[][]>()(APP, {}, PASSIVE),
  "duplicates.merge": returning()(APP, { groups: v.array(ids) }),
  "trash.list": returning<TrashedRecord[]>()(APP, {}, PASSIVE),
  "trash.restore": returning()(APP, { ids }),
  /** Without ids, everything in the trash. */
  "trash.empty": returning()(APP, { ids: v.optional(ids) }),
};
