import { Logins } from "../../../src/vault/logins.ts";
import { Vault } from "../../../src/vault/vault.ts";
import { PLACES } from "./databases.ts";

/** Outside a request's handler, await `wake()` before using these. */
export const vault = new Vault({}, PLACES);
export const logins = new Logins(vault);
