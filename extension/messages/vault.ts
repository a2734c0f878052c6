import * as v from "valibot";
import type { VaultState } from "../../src/vault/vault.ts";
import { APP, PASSIVE, primaryPassword, defineRequest, text } from "./request.ts";

export const vaultRequests = {
  /** `wasErased` says that an absent vault did exist once. */
  "vault.status": defineRequest<{ state: VaultState; wasErased?: boolean }>()(APP, {}, PASSIVE),
  "vault.create": defineRequest<{ recoveryKey: string }>()(APP, { password: primaryPassword }),
  "vault.unlock": defineRequest()(APP, { password: primaryPassword }),
  "vault.checkPassword": defineRequest()(APP, { password: primaryPassword }),
  "vault.lock": defineRequest()(APP, {}),
  "vault.changePassword": defineRequest()(APP, { password: primaryPassword, newPassword: primaryPassword }),
  "vault.resetPassword": defineRequest()(APP, { recoveryKey: text(200), newPassword: primaryPassword }),
  "vault.replaceRecoveryKey": defineRequest<{ recoveryKey: string }>()(APP, { password: primaryPassword }),
  /** Makes a recovery key that works beside the present one, until `vault.confirmRecoveryKey` ends all but one. */
  "vault.addRecoveryKey": defineRequest<{ recoveryKey: string }>()(APP, { password: primaryPassword }),
  "vault.confirmRecoveryKey": defineRequest()(APP, { recoveryKey: text(200) }),
  /** How many stored parts are damaged or lost: those met so far, or with `readAll` all of them. */
  "vault.damage": defineRequest<{ parts: number; restoredAt?: number }>()(
    APP,
    { readAll: v.optional(v.boolean()) },
    PASSIVE,
  ),
};
