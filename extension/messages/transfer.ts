import * as v from "valibot";
import type { LastImport, Outcome, UndoCounts } from "../../src/transfer/apply.ts";
import type { LeftOut } from "../../src/formats/left-out.ts";
import type { BackupMark, BackupStatus } from "../../src/backups/reminder.ts";
import { APP, count, PASSIVE, primaryPassword, defineRequest, text } from "./request.ts";

export interface ExportTicket extends BackupMark {
  ticket: string;
  chunks: number;
  logins: number;
  items: number;
  /** Part of the vault could not be read, so some records are missing. */
  isIncomplete: boolean;
}

/** Names one import or export, whose records the worker holds in memory between requests. */
const ticket = text(64);

export const transferRequests = {
  /** `chunk` is a JSON array of records. Chunk 0 starts afresh; a gap gives `TransferInterrupted`. */
  "import.stage": defineRequest()(APP, { ticket, index: count, chunk: text(20_000_000) }),
  "import.preview": defineRequest<Outcome[]>()(APP, { ticket, chunks: count }),
  "import.commit": defineRequest<LastImport>()(APP, { ticket, chunks: count }),
  "import.discard": defineRequest()(APP, { ticket }, PASSIVE),
  "import.last": defineRequest<LastImport | null>()(APP, {}, PASSIVE),
  "import.undo": defineRequest<UndoCounts>()(APP, { time: count }),
  /** The chunks hold only logins, unless `withItems` asks for every kind. Attachments are read apart. */
  "export.begin": defineRequest<ExportTicket>()(APP, {
    password: primaryPassword,
    withItems: v.optional(v.boolean()),
  }),
  "export.leftOut": defineRequest<LeftOut>()(APP, {}, PASSIVE),
  /** The next chunk. Each is given once. */
  "export.next": defineRequest<string>()(APP, { ticket }),
  "backup.status": defineRequest<BackupStatus>()(APP, {}, PASSIVE),
  "backup.saved": defineRequest()(APP, { revision: count, digest: count }),
  "backup.snooze": defineRequest()(APP, {}),
};
