import type * as v from "valibot";
import type { authRequests } from "./http-auth.ts";
import type { editingRequests } from "./editing.ts";
import type { recordRequests } from "./records.ts";
import type { recordViewRequests } from "./record-views.ts";
import type { pageRequests } from "./page.ts";
import type { passkeyRequests } from "./passkeys.ts";
import type { backupRequests } from "./backups.ts";
import type { quickUnlockRequests } from "./quick-unlock.ts";
import type { siteListRequests } from "./site-lists.ts";
import type { generatorRequests } from "./generator.ts";
import type { healthRequests } from "./health.ts";
import type { settingsRequests } from "./settings.ts";
import type { syncRequests } from "./sync.ts";
import type { tabRequests } from "./tab.ts";
import type { transferRequests } from "./transfer.ts";
import type { trashRequests } from "./trash.ts";
import type { vaultRequests } from "./vault.ts";

/** Every request that the worker answers. Only types live here, so importing this bundles nothing. */
type Requests = typeof vaultRequests &
  typeof recordViewRequests &
  typeof recordRequests &
  typeof trashRequests &
  typeof settingsRequests &
  typeof editingRequests &
  typeof tabRequests &
  typeof pageRequests &
  typeof authRequests &
  typeof passkeyRequests &
  typeof generatorRequests &
  typeof healthRequests &
  typeof transferRequests &
  typeof backupRequests &
  typeof quickUnlockRequests &
  typeof siteListRequests &
  typeof syncRequests;

export type RequestType = keyof Requests;
export type Arguments<Type extends RequestType> = v.InferInput<Requests[Type]["schema"]>;
export type Value<Type extends RequestType> = NonNullable<Requests[Type]["reply"]>["value"];

export interface Failure {
  code: string;
  message: string;
  field?: string;
  /** With `PasswordNeeded`, the records that it is needed for. */
  ids?: string[];
}

export type Reply<T> = { ok: true; value: T } | { ok: false; error: Failure };

/** What the worker tells open pages has changed. It carries no data: they ask again. */
export type Subject =
  | "vault"
  | "records"
  | "reprompt"
  | "drafts"
  | "settings"
  | "tab"
  | "auth"
  | "generated"
  | "backup"
  | "sync"
  | "siteLists";

export interface Announcement {
  changed: Subject;
}
