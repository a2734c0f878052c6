import { hasCode, KeystileError } from "../../../../src/errors.ts";
import { send } from "../../../messages/client.ts";
import { saveFile } from "../../../platform/downloads.ts";
import { withScratchFile } from "../../../platform/scratch-file.ts";
import { download } from "../../../ui/download.ts";
import type { Findings, Written } from "../import/file-tasks.ts";
import type { FileThread } from "../import/file-thread.ts";

export type ExportKind = "backup" | "csv" | "json" | "exchange";

export interface ExportRequest {
  kind: ExportKind;
  primaryPassword: string;
  backupPassword: string;
  withDetails: boolean;
}

export interface Saved extends Findings {
  kind: ExportKind;
  fileName: string;
  isIncomplete: boolean;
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

function write(
  thread: FileThread,
  chunks: string[],
  request: ExportRequest,
  scratch: string,
): Promise<Written> {
  switch (request.kind) {
    case "backup":
      return thread.run("backup", chunks, request.backupPassword, scratch);
    case "json":
      return thread.run("json", chunks, scratch);
    case "exchange":
      return thread.run("exchange", chunks);
    case "csv":
      return thread.run("csv", chunks, request.withDetails);
  }
}

function asExportError(error: unknown): never {
  if (hasCode(error, "BackupCancelled"))
    throw new KeystileError("ExportCancelled", "The download was cancelled.");
  if (hasCode(error, "BackupDiskFull")) throw new KeystileError("ExportDiskFull", "The disk is full.");
  throw error;
}

/** Gets the records, which the worker gives only for the primary password, and resolves once they are in a file. */
export async function saveExport(thread: FileThread, request: ExportRequest): Promise<Saved> {
  const { kind, primaryPassword: password } = request;
  const begun = await send("export.begin", { password, withItems: kind !== "csv" });
  const chunks: string[] = [];
  while (chunks.length < begun.chunks) chunks.push(await send("export.next", { ticket: begun.ticket }));

  const saved = await withScratchFile(async (scratch) => {
    const { file, ...findings } = await write(thread, chunks, request, scratch);
    return { ...findings, fileName: await saveFile(FILE_NAMES[kind](today()), file) };
  }).catch(asExportError);
  if (kind === "backup") await send("backup.saved", { revision: begun.revision, digest: begun.digest });
  return { ...saved, kind, isIncomplete: begun.isIncomplete };
}
