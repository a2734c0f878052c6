import { send } from "../../../messages/client.ts";
import { download } from "../../../ui/download.ts";
import type { FileThread } from "../import/file-thread.ts";

export type ExportKind = "backup" | "csv" | "json";

export interface ExportRequest {
  kind: ExportKind;
  primaryPassword: string;
  backupPassword: string;
  withDetails: boolean;
}

export interface Saved {
  kind: ExportKind;
  fileName: string;
  logins: number;
  isIncomplete: boolean;
  /** Only when some cells of a CSV would run as formulas. */
  formulas?: { count: number; copy: Blob };
}

const today = () => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

export const downloadSpreadsheetCopy = (copy: Blob): void =>
  download(`keystile-spreadsheet-${today()}.csv`, copy);

/** Gets the records, which the worker gives only for the primary password, and downloads them as a file. */
export async function saveExport(thread: FileThread, request: ExportRequest): Promise<Saved> {
  const { kind } = request;
  const {
    ticket,
    revision,
    digest,
    logins,
    isIncomplete,
    chunks: count,
  } = await send("export.begin", { password: request.primaryPassword });
  const chunks: string[] = [];
  while (chunks.length < count) chunks.push(await send("export.next", { ticket }));

  const fileName =
    kind === "backup" ? `keystile-backup-${today()}.kdbx` : `keystile-logins-${today()}.${kind}`;
  const saved: Saved = { kind, fileName, logins, isIncomplete };
  if (kind === "backup") {
    download(fileName, await thread.run("backup", chunks, request.backupPassword));
    await send("backup.saved", { revision, digest });
  } else if (kind === "json") {
    download(fileName, await thread.run("json", chunks));
  } else {
    const { exact, formulas, forSpreadsheet } = await thread.run("csv", chunks, request.withDetails);
    download(fileName, exact);
    if (forSpreadsheet) saved.formulas = { count: formulas, copy: forSpreadsheet };
  }
  return saved;
}
