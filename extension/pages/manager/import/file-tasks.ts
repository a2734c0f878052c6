import { KeystileError } from "../../../../src/errors.ts";
import { withDisplayOrigin } from "../../../../src/login/record.ts";
import { fromChunk, toChunks } from "../../../../src/transfer/chunks.ts";
import { countFormulas, writeCsv } from "../../../../src/transfer/csv/write.ts";
import { ImportError } from "../../../../src/transfer/errors.ts";
import { writeJson } from "../../../../src/transfer/json/write.ts";
import { writeBackup } from "../../../../src/transfer/kdbx/write.ts";
import { inspectImport, surveyImport, type ImportOptions } from "../../../../src/transfer/read.ts";

const LONGEST_LABEL = 200;
const csvBlob = (text: string) => new Blob([text], { type: "text/csv" });

/** The slow work on files. It runs in a thread of its own, which `FileThread` starts. */
const tasks = {
  async read(file: File, options: ImportOptions) {
    const { logins, rows, ...findings } = await inspectImport(await file.arrayBuffer(), file.name, options);
    const labels = logins.map((login, index) => ({
      row: rows[index] ?? 0,
      name: (login.title || withDisplayOrigin(login).displayOrigin).slice(0, LONGEST_LABEL),
      username: login.username.slice(0, LONGEST_LABEL),
    }));
    return { ...findings, labels, chunks: toChunks(logins) };
  },

  survey: async (file: File, options: ImportOptions) => surveyImport(await file.arrayBuffer(), options),

  backup: async (chunks: string[], password: string) =>
    new Blob([await writeBackup(chunks.flatMap(fromChunk), password)], { type: "application/x-keepass2" }),

  json: (chunks: string[]) => new Blob([writeJson(chunks.flatMap(fromChunk))], { type: "application/json" }),

  csv(chunks: string[], withDetails: boolean) {
    const logins = chunks.flatMap(fromChunk);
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
