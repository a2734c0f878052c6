import { Logins } from "../../src/vault/logins.ts";
import { Vault } from "../../src/vault/vault.ts";

/** Outside a request's handler, await `wake()` before using these. */
export const vault = new Vault();
export const logins = new Logins(vault);
