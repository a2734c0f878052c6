import * as v from "valibot";
import type { Connected } from "../../src/sync/connect.ts";
import type { SyncDetails } from "../../src/sync/syncer.ts";
import { APP, PASSIVE, primaryPassword, defineRequest, text } from "./request.ts";

export interface SyncProblem {
  code: string;
  /** Whether `sync.repair` is the way out. */
  isRepairable: boolean;
}

export interface SyncOverview extends SyncDetails {
  isSyncing: boolean;
  /** Why the last round failed. */
  problem: SyncProblem | null;
}

const server = v.object({
  url: text(4096),
  username: v.optional(text(1024), ""),
  /** Left out, it is the one saved for this address, or else none. */
  password: v.optional(text(4096)),
});

export const syncRequests = {
  /** `null` while sync is off. */
  "sync.status": defineRequest<SyncOverview | null>()(APP, {}, PASSIVE),
  /** Whether sync was ever set up here. Unlike the status, it can be told while locked. */
  "sync.wasSetUp": defineRequest<boolean>()(APP, {}, PASSIVE),
  "sync.connect": defineRequest<Connected>()(APP, {
    server,
    /** The folder's, or for an empty folder the vault's. */
    primaryPassword,
    /** The vault's own, checked first when given, so that a form can ask for it before anything leaves. */
    ownPassword: v.optional(primaryPassword),
    /** Refuses an empty folder, which on a new install means a mistyped address. */
    joinOnly: v.optional(v.boolean()),
  }),
  "sync.now": defineRequest()(APP, {}),
  /** Uploads this device's copy into a folder that was altered, rolled back or emptied. */
  "sync.repair": defineRequest()(APP, {}),
  "sync.disconnect": defineRequest()(APP, {}),
  "sync.dismissNotices": defineRequest()(APP, {}),
};
