import * as v from "valibot";
import type { VaultState } from "../../src/vault/vault.ts";
import { APP, PASSIVE, primaryPassword, returning, text } from "./request.ts";

export const vaultRequests = {
  /** `wasErased` says that an absent vault did exist once. */
  "vault.status": returning<{ state: VaultState; wasErased?: boolean }>()(APP, {}, PASSIVE),
  "vault.create": returning<{ recoveryKey: string }>()(APP, { password: primaryPassword }),
  "vault.unlock": returning()(APP, { password: primaryPassword }),
  "vault.checkPassword": returning()(APP, { password: primaryPassword }),
  "vault.lock": returning()(APP, {}),
  "vault.changePassword": returning()(APP, { password: primaryPassword, newPassword: primaryPassword }),
  "vault.resetPassword": returning()(APP, { recoveryKey: text(200), newPassword: primaryPassword }),
  "vault.replaceRecoveryKey": returning<{ recoveryKey: string }>()(APP, { password: primaryPassword }),
  /** How many stored parts are damaged or lost: those met so far, or with `readAll` all of them. */
  "vault.damage": returning<{ parts: number; restoredAt?: number }>()(
    APP,
    { readAll: v.optional(v.boolean()) },
    PASSIVE,
  ),
};
