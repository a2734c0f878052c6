import * as v from "valibot";
import type { VaultRecord } from "../../src/record/record.ts";
import { ALL_KINDS } from "../../src/record/kinds/index.ts";
import type { LoginSummary, Summary } from "../../src/record/summary.ts";
import { isObject } from "../../src/json.ts";
import type { Stored } from "../../src/vault/records/records.ts";
import type { ViewCounts } from "../../src/vault/records/views.ts";
import {
  APP,
  GUARDS_ITSELF,
  recordId as id,
  PASSIVE,
  primaryPassword,
  defineRequest,
  text,
} from "./request.ts";

/** A record of any kind, as it leaves the worker. */
export type StoredRecord = Stored<VaultRecord>;

/** The store checks the fields, and names the one at fault. */
export const fieldsOf = <Fields extends object>() => v.custom<Fields>(isObject);
export const ids = v.array(id);
const digest = text(43);
/** With `base`, the record as the editor loaded it, a field changed elsewhere gives `EditConflict`. */
export const edit = { id, changes: fieldsOf<object>(), base: v.optional(fieldsOf<object>()) };
const flag = v.optional(v.boolean());

export const view = {
  kind: v.optional(v.picklist(ALL_KINDS)),
  favourite: flag,
  archived: flag,
  folder: v.optional(v.string()),
  tag: v.optional(v.string()),
};

/** For records of every kind. A record that asks for the primary password again gives `PasswordNeeded`. */
export const recordRequests = {
  "records.get": defineRequest<StoredRecord>()(APP, { id }),
  /** For a screen that keeps a record fresh. Of a guarded one it gives only the summary. */
  "records.watch": defineRequest<{ summary: Summary; record?: StoredRecord }>()(APP, { id }, PASSIVE),
  "records.update": defineRequest<StoredRecord>()(APP, edit, GUARDS_ITSELF),
  "records.touch": defineRequest()(APP, { id }),
  /** Opens a guarded record, and `others` with it, for a short while. */
  "records.confirm": defineRequest()(APP, { id, others: v.optional(ids, []), password: primaryPassword }),
  /** When a guarded record that is open closes again. */
  "records.openUntil": defineRequest<number | null>()(APP, { id }, PASSIVE),
  /** The passkeys of a login or an acor the logins and accounts of a passkey. */
  "records.related": defineRequest<Summary[]>()(APP, { id }, PASSIVE),
  /** The id by which a history names this device. */
  "records.deviceId": defineRequest<string>()(APP, {}, PASSIVE),
  "records.counts": defineRequest<ViewCounts>()(APP, {}, PASSIVE),
  /** All or none. An empty folder takes them out of theirs. */
  "records.mark": defineRequest()(APP, {
    ids,
    folder: v.optional(text(1000)),
    favourite: flag,
    archived: flag,
  }),
  "records.countPasskeys": defineRequest<number>()(APP, { ids }),
  "records.remove": defineRequest()(APP, { ids }),

  "duplicates.find": defineRequest<LoginSummary[][]>()(APP, {}, PASSIVE),
  "duplicates.merge": defineRequest()(APP, { groups: v.array(ids) }),

  /** Stores content, in base64, for a record that is about to be saved. */
  "attachments.stage": defineRequest()(APP, { digest, data: v.string() }),
  /** The content in base64. */
  "attachments.read": defineRequest<string>()(APP, { digest }),
};
