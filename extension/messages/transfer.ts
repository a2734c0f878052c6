import * as v from "valibot";
import type { LastImport, Outcome, UndoCounts } from "../../src/transfer/apply.ts";
import { LONGEST_CHUNK } from "../../src/formats/chunks.ts";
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
const digest = text(43);

export const transferRequests = {
  /** `chunk` is one of `toChunks`. Chunk 0 starts afresh; a gap gives `TransferInterrupted`. */
  "import.stage": defineRequest()(APP, { ticket, index: count, chunk: text(LONGEST_CHUNK) }),
  "import.preview": defineRequest<Outcome[]>()(APP, { ticket, chunks: count }),
  /** Those of these attachments whose content is not on this device. */
  "import.lackedFiles": defineRequest<string[]>()(APP, { digests: v.array(digest) }),
  /** With `isRestore`, it fills a new vault from a backup and cannot be undone. */
  "import.commit": defineRequest<LastImport>()(APP, {
    ticket,
    chunks: count,
    isRestore: v.optional(v.boolean()),
  }),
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
  /** In base64, the `PART_BYTES` of an attachment from `offset` on. `null` when it is missing or damaged. */
  "attachments.readPart": defineRequest<string | null>()(APP, { digest, offset: count }),
  /** As `attachments.stage`, in parts of `PART_BYTES`. The last is shorter, even if that leaves it empty. */
  "attachments.stagePart": defineRequest()(APP, { digest, offset: count, data: text(2_000_000) }),
  /** How many records differ from the last backup, or `null` when some do and it is not known which. */
  "backup.changes": defineRequest<number | null>()(APP, {}, PASSIVE),
  "backup.status": defineRequest<BackupStatus>()(APP, {}, PASSIVE),
  "backup.saved": defineRequest()(APP, { revision: count, digest: count }),
  "backup.snooze": defineRequest()(APP, {}),
};
