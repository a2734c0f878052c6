import { Items } from "../../../src/vault/records/items.ts";
import { Records } from "../../../src/vault/records/records.ts";
import { vault } from "../vault/store.ts";

/** Outside a request's handler, await `wake()` before using these. */
export const items = new Items(vault);
/** Logins and items alike. */
export const records = new Records(vault);
