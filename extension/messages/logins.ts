import * as v from "valibot";
import { isObject } from "../../src/json.ts";
import type { LoginInput, StoredLogin } from "../../src/login/login.ts";
import type { LoginSummary } from "../../src/record/summary.ts";
import { SORT_ORDERS, type SearchResult } from "../../src/vault/records/catalog.ts";
import type { AddCounts } from "../../src/vault/records/additions.ts";
import { APP, count, recordId, PASSIVE, defineRequest, text } from "./request.ts";

/** The store checks the fields, and names the one at fault. */
export const loginInput = v.custom<LoginInput>(isObject);
const ids = v.array(recordId);

export const loginRequests = {
  "logins.add": defineRequest<StoredLogin>()(APP, { login: loginInput }),
  "logins.addMany": defineRequest<AddCounts>()(APP, {
    logins: v.pipe(v.array(loginInput), v.maxLength(250_000)),
  }),
  /** With `base`, the record as the editor loaded it, a field changed elsewhere gives `EditConflict`. */
  "logins.update": defineRequest<StoredLogin>()(APP, {
    id: recordId,
    changes: loginInput,
    base: v.optional(loginInput),
  }),
  "logins.get": defineRequest<StoredLogin>()(APP, { id: recordId }),
  "logins.remove": defineRequest()(APP, { id: recordId }),
  "logins.removeMany": defineRequest()(APP, { ids }),
  "logins.touch": defineRequest()(APP, { id: recordId }),
  "logins.search": defineRequest<SearchResult>()(APP, {
    query: v.optional(text(1000), ""),
    offset: v.optional(count),
    limit: v.optional(count),
    sort: v.optional(v.picklist(SORT_ORDERS)),
  }),
  "duplicates.find": defineRequest<LoginSummary[][]>()(APP, {}, PASSIVE),
  "duplicates.merge": defineRequest()(APP, { groups: v.array(ids) }),
};
