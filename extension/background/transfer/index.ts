import browser from "webextension-polyfill";
import {
  backupStatus,
  changesSinceBackup,
  noteBackup,
  noteWrite,
  snoozeReminder,
} from "../../../src/backups/reminder.ts";
import { countLeftOut } from "../../../src/formats/left-out.ts";
import {
  commitImport,
  expireUndo,
  lastImport,
  previewImport,
  undoImport,
} from "../../../src/transfer/apply.ts";
import { transferRequests } from "../../messages/transfer.ts";
import { sweepScratchFiles } from "../../platform/scratch-file.ts";
import type { Parts } from "../parts.ts";
import { guardAttachment } from "../records/guard-attachment.ts";
import { inBackground } from "../runtime/in-background.ts";
import { topic, type Topic } from "../runtime/topic.ts";
import { createTransferChunks } from "./chunks.ts";
import { createTransferParts } from "./parts.ts";

const EXPIRY_ALARM = "expire-import-undo";

export function transferTopic({
  vaults,
  lock,
  reprompt,
  announce,
}: Pick<Parts, "vaults" | "lock" | "reprompt" | "announce">): Topic {
  const vault = vaults.personal;
  const { stage, stagedRecords, discard, beginExport, nextExportChunk, forgetTransfers } =
    createTransferChunks(vault);
  const { readPart, stagePart, forgetParts } = createTransferParts(vault);

  function listen(): void {
    vaults.subscribe((event) => {
      if (event.type === "locked") {
        forgetTransfers();
        forgetParts();
      }
      if (event.type !== "written") inBackground(sweepScratchFiles());
      if (event.type === "written" && event.changedRecords) inBackground(noteWrite(vault));
      if (event.type === "unlocked") void browser.alarms.create(EXPIRY_ALARM, { delayInMinutes: 0.5 });
    });
    browser.alarms.onAlarm.addListener(({ name }) => {
      if (name === EXPIRY_ALARM) inBackground(lock.wake().then(() => expireUndo(vault)));
    });
  }

  return topic(
    transferRequests,
    {
      "import.stage": ({ ticket, index, chunk }) => stage(ticket, index, chunk),
      "import.preview": ({ ticket, chunks }) => previewImport(vault, stagedRecords(ticket, chunks)),
      "import.lackedFiles": ({ digests }) => vault.files.missing(digests),
      "import.commit": ({ ticket, chunks, isRestore }) =>
        commitImport(vault, stagedRecords(ticket, chunks), { isRestore }).finally(() => discard(ticket)),
      "import.discard": ({ ticket }) => discard(ticket),
      "import.last": async () => (await lastImport(vault)) ?? null,
      "import.undo": ({ time }) => undoImport(vault, time),
      async "export.begin"({ password, withItems }) {
        const ticket = await beginExport(password, withItems);
        await reprompt.noteExport();
        return ticket;
      },
      "export.leftOut": async () => countLeftOut(await vault.read((reader) => reader.allRecords())),
      "export.next": ({ ticket }) => nextExportChunk(ticket),
      async "attachments.readPart"({ digest, offset }) {
        await guardAttachment({ vaults, reprompt }, digest);
        return readPart(digest, offset);
      },
      "attachments.stagePart": ({ digest, offset, data }) => stagePart(digest, offset, data),
      "backup.changes": () => changesSinceBackup(vault),
      "backup.status": () => backupStatus(vault),
      "backup.saved": (mark) => noteBackup(vault, mark).then(() => announce("backup")),
      "backup.snooze": () => snoozeReminder(vault).then(() => announce("backup")),
    },
    listen,
  );
}
