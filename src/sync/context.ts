import type { Vault } from "../vault/vault.ts";
import { hasCode } from "../errors.ts";
import type { SyncErrorCode } from "./errors.ts";
import type { Transport } from "./transport.ts";

/** What a round works with. */
export interface Context {
  vault: Vault;
  /** Like `vault.write`, but known to be sync's own. */
  write: Vault["write"];
  transport: Transport;
  pause: (ms: number) => Promise<void>;
}

/** How often to try again. A listing taken while another device replaces a file can look like any of these. */
const RETRIES: [SyncErrorCode, number][] = [
  ["SyncBusy", 7],
  ["SyncIncomplete", 5],
  ["SyncRolledBack", 3],
  ["SyncServerError", 2],
];

export async function retrying<T>({ pause }: Pick<Context, "pause">, attempt: () => Promise<T>): Promise<T> {
  for (let retries = 0; ; retries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!RETRIES.some(([code, limit]) => hasCode(error, code) && retries < limit)) throw error;
      await pause((0.5 + Math.random()) * 50 * 2 ** retries);
    }
  }
}
