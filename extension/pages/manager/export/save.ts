import { hasCode } from "../../../../src/errors.ts";
import type { Contents } from "../../../../src/formats/chunks.ts";
import { LIMITS } from "../../../../src/formats/limits.ts";
import { send } from "../../../messages/client.ts";
import { download } from "../../../ui/download.ts";
import type { FileThread } from "../import/file-thread.ts";

export type ExportKind = "backup" | "csv" | "json" | "exchange";

export interface ExportRequest {
  kind: ExportKind;
  primaryPassword: string;
  backupPassword: string;
  withDetails: boolean;
}

export interface Saved {
  kind: ExportKind;
  fileName: string;
  records: number;
  isIncomplete: boolean;
  missingAttachments: number;
  /** The file is whole, but past what Keystile imports at once. */
  isTooLarge?: boolean;
  /** Only when some cells of a CSV would run as formulas. */
  formulas?: { count: number; copy: Blob };
}

const today = () => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

export const downloadSpreadsheetCopy = (copy: Blob): void =>
  download(`keystile-spreadsheet-${today()}.csv`, copy);

const FILE_NAMES: Record<ExportKind, (date: string) => string> = {
  backup: (date) => `keystile-backup-${date}.kdbx`,
  json: (date) => `keystile-vault-${date}.json`,
  exchange: (date) => `keystile-exchange-${date}.json`,
  csv: (date) => `keystile-logins-${date}.csv`,
};

/** One attachment that has not reached this device, or is damaged, must not stop the rest from being saved. */
async function readContents(digests: string[]): Promise<Contents> {
  const contents: Contents = new Map();
  for (const digest of digests) {
    try {
      contents.set(digest, await send("attachments.read", { digest }));
    } catch (error) {
      if (!hasCode(error, "NoSuchAttachment") && !hasCode(error, "Damaged")) throw error;
    }
  }
  return contents;
}

/** A backup or JSON, which hold everything. */
async function saveWhole(
  thread: FileThread,
  chunks: string[],
  request: ExportRequest,
  saved: Saved,
): Promise<void> {
  const attachments = await thread.run("attachments", chunks);
  const contents = await readContents([...attachments.keys()]);
  const isBackup = request.kind === "backup";
  const file = await (isBackup
    ? thread.run("backup", chunks, contents, request.backupPassword)
    : thread.run("json", chunks, contents));
  download(saved.fileName, file);
  saved.missingAttachments = attachments.size - contents.size;
  const attachedBytes = [...attachments.values()].reduce((sum, size) => sum + size, 0);
  saved.isTooLarge = isBackup
    ? attachedBytes > LIMITS.archiveBytes
    : file.size > LIMITS.fileWithAttachmentsBytes;
}

/** Gets the records, which the worker gives only for the primary password, and downloads them as a file. */
export async function saveExport(thread: FileThread, request: ExportRequest): Promise<Saved> {
  const { kind, primaryPassword: password } = request;
  const begun = await send("export.begin", { password, withItems: kind !== "csv" });
  const chunks: string[] = [];
  while (chunks.length < begun.chunks) chunks.push(await send("export.next", { ticket: begun.ticket }));

  const fileName = FILE_NAMES[kind](today());
  const records = begun.logins + begun.items;
  const saved: Saved = { kind, fileName, records, isIncomplete: begun.isIncomplete, missingAttachments: 0 };
  if (kind === "csv") {
    const { exact, formulas, forSpreadsheet } = await thread.run("csv", chunks, request.withDetails);
    download(fileName, exact);
    if (forSpreadsheet) saved.formulas = { count: formulas, copy: forSpreadsheet };
  } else if (kind === "exchange") {
    const { file, count } = await thread.run("exchange", chunks);
    download(fileName, file);
    saved.records = count;
  } else await saveWhole(thread, chunks, request, saved);
  if (kind === "backup") await send("backup.saved", { revision: begun.revision, digest: begun.digest });
  return saved;
}
