import { useEffect, useRef, useState } from "preact/hooks";
import { hasCode } from "../../../../src/errors.ts";
import type { LastImport, Outcome } from "../../../../src/transfer/apply.ts";
import type { ColumnSurvey } from "../../../../src/formats/csv/read.ts";
import type { ImportOptions } from "../../../../src/formats/read.ts";
import { withPassword } from "../../../features/item/reprompt.tsx";
import { Cancelled } from "../../../ui/cancelled.ts";
import { send } from "../../../messages/client.ts";
import { tCount, type TextName } from "../../../platform/text.ts";
import { toast } from "../../../ui/toast.tsx";
import { FileError, useFileThread, type TaskValue } from "./file-thread.ts";

export interface Attempt {
  file: File;
  options: ImportOptions;
}

export interface Preview extends Attempt, TaskValue<"read"> {
  ticket: string;
  outcomes: Outcome[];
  /** The digests of the file's attachments whose content is not on this device. */
  lackedFiles: string[];
}

export type Step =
  | { name: "choose"; error?: unknown; imported?: LastImport }
  | { name: "working"; label: TextName; fraction?: number; canCancel: boolean }
  | { name: "password"; attempt: Attempt; error?: unknown }
  | { name: "encoding"; attempt: Attempt; error?: unknown }
  | { name: "columns"; attempt: Attempt; survey: ColumnSurvey }
  | { name: "preview"; preview: Preview; error?: unknown };

/** Where an import stands, and the moves from there. */
export function useImport() {
  const thread = useFileThread();
  const [step, setStep] = useState<Step>({ name: "choose" });
  /** Names the file in hand. Work on an earlier one finds it changed, and shows nothing. */
  const current = useRef("");

  const showFor = (ticket: string) => (next: Step) => {
    if (current.current === ticket) setStep(next);
  };

  function replaceTicket(): string {
    if (current.current) send("import.discard", { ticket: current.current }).catch(() => undefined);
    current.current = crypto.randomUUID();
    return current.current;
  }
  useEffect(() => () => void replaceTicket(), []);

  async function stage(ticket: string, chunks: string[], label: TextName, canCancel: boolean): Promise<void> {
    for (const [index, chunk] of chunks.entries()) {
      if (current.current !== ticket) throw new FileError("TransferInterrupted");
      showFor(ticket)({ name: "working", label, fraction: (index + 1) / (chunks.length + 1), canCancel });
      await send("import.stage", { ticket, index, chunk });
    }
  }

  async function stepAfter(error: unknown, attempt: Attempt): Promise<Step> {
    if (hasCode(error, "FilePasswordNeeded")) return { name: "password", attempt };
    if (hasCode(error, "WrongFilePassword") || hasCode(error, "DamagedKeyFile"))
      return { name: "password", attempt, error };
    if (hasCode(error, "UnknownEncoding") || hasCode(error, "MixedEncoding"))
      return { name: "encoding", attempt, error };
    return hasCode(error, "UnclearColumns") ? columnsStep(attempt) : { name: "choose", error };
  }

  const columnsStep = (attempt: Attempt): Promise<Step> =>
    thread.run("survey", attempt.file, attempt.options).then(
      (survey) => ({ name: "columns", attempt, survey: { ...survey, ...attempt.options.columns } }),
      (error: unknown) => ({ name: "choose", error }),
    );

  async function read(attempt: Attempt): Promise<void> {
    const ticket = replaceTicket();
    const show = showFor(ticket);
    show({ name: "working", label: "importReading", canCancel: true });
    try {
      const found = await thread.run("read", attempt.file, attempt.options);
      await stage(ticket, found.chunks, "importComparing", true);
      const chunks = found.chunks.length;
      const outcomes = chunks > 0 ? await send("import.preview", { ticket, chunks }) : [];
      const lackedFiles = await send("import.lackedFiles", { digests: found.digests });
      show({
        name: "preview",
        preview: { ...found, file: attempt.file, options: attempt.options, ticket, outcomes, lackedFiles },
      });
    } catch (error) {
      show(await stepAfter(error, attempt));
    }
  }

  async function stageContents(ticket: string, digests: string[]): Promise<void> {
    for (const [index, digest] of digests.entries()) {
      showFor(ticket)({
        name: "working",
        label: "importAttaching",
        fraction: index / digests.length,
        canCancel: false,
      });
      await thread.run("stage", digest);
    }
  }

  async function commit(preview: Preview): Promise<void> {
    const { ticket, chunks } = preview;
    const show = showFor(ticket);
    const write = () => {
      show({ name: "working", label: "importWriting", canCancel: false });
      return withPassword(() => send("import.commit", { ticket, chunks: chunks.length }));
    };
    try {
      await stageContents(ticket, preview.digests);
      const imported = await write().catch(async (error: unknown) => {
        // The worker was stopped while the user read the preview.
        if (!hasCode(error, "TransferInterrupted")) throw error;
        await stage(ticket, chunks, "importWriting", false);
        return write();
      });
      thread.stop();
      show({ name: "choose", imported });
    } catch (error) {
      show({ name: "preview", preview, error: error instanceof Cancelled ? undefined : error });
    }
  }

  /** For a file that changes no item: the items are in the vault, and only their attachments' content is not. */
  async function restoreFiles(preview: Preview): Promise<void> {
    const { ticket, lackedFiles } = preview;
    try {
      await stageContents(ticket, lackedFiles);
      toast(tCount("importFilesRestored", lackedFiles.length));
      close();
    } catch (error) {
      showFor(ticket)({ name: "preview", preview, error });
    }
  }

  function close(): void {
    replaceTicket();
    thread.stop();
    setStep({ name: "choose" });
  }

  return {
    step,
    setStep,
    read: (attempt: Attempt) => void read(attempt),
    commit: (preview: Preview) => void commit(preview),
    mapColumns: (attempt: Attempt) => void columnsStep(attempt).then(showFor(current.current)),
    restoreFiles: (preview: Preview) => void restoreFiles(preview),
    cancel: close,
  };
}
