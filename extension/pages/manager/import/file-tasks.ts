import { KeystileError } from "../../../../src/errors.ts";
import { isLogin, kindOf, type VaultRecord } from "../../../../src/record/record.ts";
import { checkedBackup, nameOf } from "../../../../src/backups/checked-file.ts";
import { withDisplayOrigin } from "../../../../src/login/login.ts";
import { toUtf8, type Bytes } from "../../../../src/formats/bytes.ts";
import { fromChunks, toChunks } from "../../../../src/formats/chunks.ts";
import { notingMissing } from "../../../../src/formats/contents.ts";
import { countFormulas, writeCsv } from "../../../../src/formats/csv/write.ts";
import { writeExchange } from "../../../../src/formats/cxf/write.ts";
import { ImportError } from "../../../../src/formats/errors.ts";
import { isAlteredByKeePassXC } from "../../../../src/formats/escapes.ts";
import { jsonWithContents } from "../../../../src/formats/json/write.ts";
import { deriveBackupKey } from "../../../../src/formats/kdbx/backup-key.ts";
import { fitsExchange } from "../../../../src/formats/left-out.ts";
import {
  inspectImport,
  surveyImport,
  type ImportOptions,
  type Inspection,
} from "../../../../src/formats/read.ts";
import { readCodes } from "../../../features/codes/read-image.ts";
import { assemble } from "../../../platform/scratch-file.ts";
import { readContent, stageContent, type ThreadReply } from "./thread-contents.ts";

/** What there is to say about a file that was written. */
export interface Findings {
  records: number;
  missingAttachments?: number;
  /** The names of records that did not read back exactly. */
  unrestorable?: string[];
  /** The names of logins whose password KeePassXC would take for a placeholder. */
  withPlaceholders?: string[];
  /** Only when some cells of a CSV would run as formulas. */
  formulas?: { count: number; copy: Blob };
}

export type Written = Findings & { file: Blob };

const LONGEST_LABEL = 200;
const JSON_TYPE = { type: "application/json" };
const csvBlob = (text: string) => new Blob([text], { type: "text/csv" });

/** The attachments of the file that was read last. They stay in it until they are staged. */
let contents: Inspection["contents"] = new Map();

/** A picture stands for the codes in it, as in a screenshot of an authenticator's export. */
async function contentOf(file: File): Promise<Uint8Array | File> {
  return file.type.startsWith("image/") ? toUtf8((await readCodes(file)).join("\n")) : file;
}

function siteOf(record: VaultRecord): string {
  if (isLogin(record)) return withDisplayOrigin(record).displayOrigin;
  if (record.kind === "passkey") return record.rpId;
  return record.kind === "account" ? (record.origin ?? "") : "";
}

/** The slow work on files. It runs in a thread of its own, which `FileThread` starts. */
const tasks = {
  async read(file: File, options: ImportOptions) {
    const inspection = await inspectImport(await contentOf(file), file.name, options);
    const { records, rows, contents: found, ...findings } = inspection;
    contents = found;
    const labels = records.map((record, index) => ({
      row: rows[index] ?? 0,
      kind: kindOf(record),
      name: (record.title || siteOf(record)).slice(0, LONGEST_LABEL),
      username: "username" in record ? record.username?.slice(0, LONGEST_LABEL) : undefined,
      attachments: record.attachments?.length ?? 0,
    }));
    return { ...findings, labels, chunks: toChunks(records), digests: [...contents.keys()] };
  },

  /** Hands the worker one attachment of the file that was read last. */
  async stage(digest: string) {
    const read = contents.get(digest);
    if (!read) throw new KeystileError("TransferInterrupted", "The file is no longer open.");
    await stageContent(digest, await read());
  },

  survey: (file: File, options: ImportOptions) => surveyImport(file, options),

  async backup(chunks: string[], password: string, scratchName: string): Promise<Written> {
    const [records, key] = [fromChunks(chunks), await deriveBackupKey(password)];
    const store = (pieces: AsyncIterable<Bytes>) => assemble(scratchName, pieces, "application/x-keepass2");
    const { content, ...findings } = await checkedBackup(records, key, readContent, store);
    const altered = records.filter(isLogin).filter((login) => isAlteredByKeePassXC(login.password));
    return {
      ...findings,
      file: content,
      records: records.length - findings.unrestorable.length,
      withPlaceholders: altered.map(nameOf),
    };
  },

  async json(chunks: string[], scratchName: string): Promise<Written> {
    const [records, missing] = [fromChunks(chunks), new Set<string>()];
    const pieces = jsonWithContents(records, notingMissing(readContent, missing));
    const file = await assemble(scratchName, pieces, JSON_TYPE.type);
    return { file, records: records.length, missingAttachments: missing.size };
  },

  exchange(chunks: string[]): Written {
    const records = fromChunks(chunks).filter(fitsExchange);
    return { file: new Blob([writeExchange(records)], JSON_TYPE), records: records.length };
  },

  csv(chunks: string[], withDetails: boolean): Written {
    const logins = fromChunks(chunks).filter(isLogin);
    const write = (forSpreadsheet: boolean) => csvBlob(writeCsv(logins, { withDetails, forSpreadsheet }));
    const count = countFormulas(logins, { withDetails });
    const formulas = count > 0 ? { count, copy: write(true) } : undefined;
    return { file: write(false), records: logins.length, formulas };
  },
};

export type Tasks = typeof tasks;

function codeOf(error: unknown): string {
  if (!(error instanceof DOMException)) return "Unexpected";
  return error.name === "QuotaExceededError" ? "BackupDiskFull" : "UnreadableFile";
}

async function answer(name: keyof Tasks, parameters: unknown[]): Promise<ThreadReply> {
  try {
    return { value: await (tasks[name] as (...given: unknown[]) => unknown)(...parameters) };
  } catch (error) {
    // Any other error's text might quote the file.
    if (!(error instanceof KeystileError)) return { code: codeOf(error), message: "" };
    return {
      code: error.code,
      message: error.message,
      row: error instanceof ImportError ? error.row : undefined,
    };
  }
}

onmessage = ({ data, ports: [port] }: MessageEvent<[keyof Tasks, unknown[]]>) =>
  void answer(...data).then((reply) => port?.postMessage(reply));
