import { KeystileError } from "../../../../src/errors.ts";
import { isLogin, kindOf, type VaultRecord } from "../../../../src/record/record.ts";
import { withoutContents } from "../../../../src/record/fields/attachment.ts";
import { withDisplayOrigin } from "../../../../src/login/login.ts";
import { toUtf8 } from "../../../../src/formats/bytes.ts";
import {
  contentsOf,
  fromChunk,
  toChunks,
  withContents,
  type Contents,
} from "../../../../src/formats/chunks.ts";
import { countFormulas, writeCsv } from "../../../../src/formats/csv/write.ts";
import { writeExchange } from "../../../../src/formats/cxf/write.ts";
import { ImportError } from "../../../../src/formats/errors.ts";
import { jsonPieces } from "../../../../src/formats/json/write.ts";
import { writeBackup } from "../../../../src/formats/kdbx/write.ts";
import { fitsExchange } from "../../../../src/formats/left-out.ts";
import { inspectImport, surveyImport, type ImportOptions } from "../../../../src/formats/read.ts";
import { readCodes } from "../../../features/codes/read-image.ts";

const LONGEST_LABEL = 200;
const JSON_TYPE = { type: "application/json" };
const csvBlob = (text: string) => new Blob([text], { type: "text/csv" });

const recordsIn = (chunks: string[], contents: Contents) =>
  chunks.flatMap(fromChunk).map((record) => withContents(record, contents));

/** A picture stands for the codes in it, as in a screenshot of an authenticator's export. */
async function contentOf(file: File): Promise<Uint8Array | ArrayBuffer> {
  return file.type.startsWith("image/") ? toUtf8((await readCodes(file)).join("\n")) : file.arrayBuffer();
}

function siteOf(record: VaultRecord): string {
  if (isLogin(record)) return withDisplayOrigin(record).displayOrigin;
  if (record.kind === "passkey") return record.rpId;
  return record.kind === "account" ? (record.origin ?? "") : "";
}

/** The slow work on files. It runs in a thread of its own, which `FileThread` starts. */
const tasks = {
  async read(file: File, options: ImportOptions) {
    const { records, rows, ...findings } = await inspectImport(await contentOf(file), file.name, options);
    const labels = records.map((record, index) => ({
      row: rows[index] ?? 0,
      kind: kindOf(record),
      name: (record.title || siteOf(record)).slice(0, LONGEST_LABEL),
      username: "username" in record ? record.username?.slice(0, LONGEST_LABEL) : undefined,
      attachments: record.attachments?.length ?? 0,
    }));
    return {
      ...findings,
      labels,
      chunks: toChunks(records.map(withoutContents)),
      contents: contentsOf(records),
    };
  },

  survey: async (file: File, options: ImportOptions) => surveyImport(await file.arrayBuffer(), options),

  /** The size of each attachment, by its digest. */
  attachments(chunks: string[]) {
    const all = chunks.flatMap(fromChunk).flatMap(({ attachments = [] }) => attachments);
    return new Map(all.map(({ digest, size }) => [digest, size]));
  },

  backup: async (chunks: string[], contents: Contents, password: string) =>
    new Blob([await writeBackup(recordsIn(chunks, contents), password)], { type: "application/x-keepass2" }),

  json: (chunks: string[], contents: Contents) =>
    new Blob(jsonPieces(recordsIn(chunks, contents)), JSON_TYPE),

  exchange(chunks: string[]) {
    const records = chunks.flatMap(fromChunk).filter(fitsExchange);
    return { file: new Blob([writeExchange(records)], JSON_TYPE), count: records.length };
  },

  csv(chunks: string[], withDetails: boolean) {
    const logins = chunks.flatMap(fromChunk).filter(isLogin);
    const formulas = countFormulas(logins, { withDetails });
    return {
      exact: csvBlob(writeCsv(logins, { withDetails })),
      formulas,
      forSpreadsheet:
        formulas > 0 ? csvBlob(writeCsv(logins, { withDetails, forSpreadsheet: true })) : undefined,
    };
  },
};

export type Tasks = typeof tasks;
export type TaskReply = { value: unknown } | { code: string; message: string; row?: number };

async function answer(name: keyof Tasks, parameters: unknown[]): Promise<TaskReply> {
  try {
    return { value: await (tasks[name] as (...given: unknown[]) => unknown)(...parameters) };
  } catch (error) {
    // Any other error's text might quote the file.
    if (!(error instanceof KeystileError))
      return { code: error instanceof DOMException ? "UnreadableFile" : "Unexpected", message: "" };
    return {
      code: error.code,
      message: error.message,
      row: error instanceof ImportError ? error.row : undefined,
    };
  }
}

onmessage = ({ data, ports: [port] }: MessageEvent<[keyof Tasks, unknown[]]>) =>
  void answer(...data).then((reply) => port?.postMessage(reply));
