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
  ["SyncBusy", 8],
  ["SyncIncomplete", 5],
  ["SyncRolledBack", 3],
  ["SyncServerError", 2],
  ["SyncListingCut", 1],
];

export async function retrying<T>({ pause }: Context, attempt: () => Promise<T>): Promise<T> {
  const retries = new Map<SyncErrorCode, number>();
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      const [code, limit = 0] = RETRIES.find(([known]) => hasCode(error, known)) ?? [];
      const count = (code && retries.get(code)) ?? 0;
      if (!code || count >= limit) throw error;
      retries.set(code, count + 1);
      await pause((0.5 + Math.random()) * 50 * 2 ** Math.min(count, 5));
    }
  }
}
