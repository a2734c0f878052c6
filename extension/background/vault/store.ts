import { Logins } from "../../../src/vault/records/logins.ts";
import { Vault } from "../../../src/vault/vault.ts";
import { LOCATIONS } from "./databases.ts";

/** Outside a request's handler, await `wake()` before using these. */
export const vault = new Vault({}, LOCATIONS);
export const logins = new Logins(vault);
