import { BackupError } from "../../../src/backups/errors.ts";
import { SERVER_COPY } from "../../../src/backups/names.ts";
import type { Snapshot } from "../../../src/backups/snapshot.ts";
import type { BackupFile } from "../../../src/backups/destinations.ts";
import type { Outside } from "../../../src/backups/run.ts";
import { toChunks } from "../../../src/formats/chunks.ts";
import { inParts } from "../../../src/formats/contents.ts";
import { VaultError } from "../../../src/vault/errors.ts";
import type { FromBackupJob, ToBackupJob } from "../../messages/hidden-page.ts";
import { backupFolder } from "../../platform/backup-folder.ts";
import { withScratchFile } from "../../platform/scratch-file.ts";
import type { Parts } from "../parts.ts";
import { closeIdlePage, inHiddenPage, nextMessage } from "../runtime/hidden-page.ts";
import type { SyncRounds } from "../sync/rounds.ts";
import { downloadsDestination } from "./downloads-destination.ts";
import { folderDestination } from "./folder-destination.ts";

/** A thread that runs out of memory ends without an error. */
const LONGEST_SILENCE_MS = 10 * 60_000;

/** Gives the hidden page each part of an attachment when it asks, until it has made the file. */
async function fileFrom(
  channel: BroadcastChannel,
  { read }: Snapshot,
  stopping: AbortController,
): Promise<BackupFile> {
  const readPart = inParts(read);
  for (;;) {
    const timer = setTimeout(() => stopping.abort(new BackupError("BackupInterrupted")), LONGEST_SILENCE_MS);
    const message = await nextMessage<FromBackupJob>(channel, stopping.signal).finally(() =>
      clearTimeout(timer),
    );
    if ("file" in message) return message.file;
    if ("failure" in message) throw new BackupError(message.failure);
    channel.postMessage({ part: await readPart(message.digest, message.offset) } satisfies ToBackupJob);
  }
}

/** What backups need from the browser: a page to make the file in, and places to put it. */
export function createBackupEnvironment({ vaults }: Pick<Parts, "vaults">, { syncer }: SyncRounds) {
  let making: AbortController | undefined;

  /** The hidden page holds every record in the clear while it works, so it must not outlast a lock. */
  async function stopMaking(): Promise<void> {
    making?.abort(new VaultError("Locked"));
    await closeIdlePage();
  }

  const environment: Outside = {
    async withFile(snapshot, key, use) {
      if (!vaults.isUnlocked) throw new VaultError("Locked");
      const stopping = new AbortController();
      making = stopping;
      await withScratchFile((scratchName) =>
        inHiddenPage("makeBackup", async (channel) => {
          const post = (message: ToBackupJob) => channel.postMessage(message);
          stopping.signal.throwIfAborted();
          for (const chunk of toChunks(snapshot.records)) post({ chunk });
          post({ key, scratchName });
          await use(await fileFrom(channel, snapshot, stopping));
        }),
      );
    },

    async destinations() {
      const chosen = await backupFolder.get();
      return chosen
        ? [folderDestination(chosen.id, chosen.handle), downloadsDestination]
        : [downloadsDestination];
    },

    syncUrl: async () => (await syncer().details())?.url,
    writeCopy: async (content) =>
      syncer().writeCopy(SERVER_COPY, new Uint8Array(await content.arrayBuffer())),
    removeCopy: () => syncer().removeCopy(SERVER_COPY),
  };

  return { environment, stopMaking };
}
